"""What every feature shares: the database, forms, the API, errors and languages."""
