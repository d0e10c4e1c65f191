"""The steps from a file's joints, members and plates to a frame on floors."""
