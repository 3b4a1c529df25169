"""Parameters, steps and figures that several families of one mechanism share."""
