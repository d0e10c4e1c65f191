"""Ground-motion records. A format is one module and one entry of `read.FORMATS`."""
