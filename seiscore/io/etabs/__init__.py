"""ETABS text files, `.e2k` and `.$et`, from version 9 on."""
