def find(name: str) -> None:
    pass
