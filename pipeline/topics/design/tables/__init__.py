"""The tables of designed members, and of their concrete and steel."""
