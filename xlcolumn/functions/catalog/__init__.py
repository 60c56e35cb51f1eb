"""The worksheet functions. Every module here is imported into the function table."""
