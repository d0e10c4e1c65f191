"""The hinges of each kind of member, from its section, steel and loads."""
