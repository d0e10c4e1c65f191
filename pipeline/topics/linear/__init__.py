"""The code's own methods, equivalent static and response spectrum, and the modes."""
