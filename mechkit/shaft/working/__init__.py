"""The working of a shaft's checks. It is imported only for --explain and the report."""
