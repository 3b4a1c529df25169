"""What the families of the four-bar and the crank-rocker share: givens, steps and figures."""
