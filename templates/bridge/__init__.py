"""The bridge template: every element of one bridge, and one report."""
