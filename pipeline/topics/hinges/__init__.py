"""The hinges and struts that the nonlinear methods share."""
