"""The user's own functions: calling them, and telling when they have changed."""
