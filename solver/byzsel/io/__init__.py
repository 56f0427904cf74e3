"""Reading files, writing them, and showing numbers."""
