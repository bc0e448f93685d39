from simcore.words import some


def test_only_what_is_left_out_is_counted():
    assert some([]) == ""
    assert some(list("abc")) == "a, b, c"
    assert some(list("abcd")) == "a, b, c and 1 more"
    assert some(list("ab"), 1) == "a and 1 more"
    assert some(list("ab"), 2, total=1002) == "a, b and 1,000 more"
