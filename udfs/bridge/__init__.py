"""A whole bridge, from lists as a state laboratory has them."""
