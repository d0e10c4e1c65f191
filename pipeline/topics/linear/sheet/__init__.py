"""The sheet's sections on the modes, the code's two methods and the hand method."""
