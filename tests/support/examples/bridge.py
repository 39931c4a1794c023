from support.bridges import PAIRS, lists

EXAMPLES = {
    "BRIDGE_DESIGN": [*lists()[:5]],
    "RAPID_TEST": [1500.0, 24.0, 0.42, lists(paired_tests=PAIRS).paired_tests],
}
