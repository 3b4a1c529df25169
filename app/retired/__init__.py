"""Released names that Linkwork itself has no more use for. `app.moved` gives them their old addresses."""
