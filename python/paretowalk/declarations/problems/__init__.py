"""The problems, a file each."""
