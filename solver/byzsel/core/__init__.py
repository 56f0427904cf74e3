"""The vocabulary: instances, exact numbers, guarantee and ceiling, and the one error class."""
