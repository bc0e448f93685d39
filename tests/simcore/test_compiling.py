from simcore.compiling import NOTICE, compiled, compiling_notice


def test_a_kernel_with_nowhere_to_cache_runs_and_gives_notice_once():
    scope, said = {}, []
    exec("def double(x): return 2 * x", scope)  # no file, so no folder for a cache
    double = compiled()(scope["double"])
    for _ in range(2):
        with compiling_notice(said.append):
            assert double(2) == 4
    assert said == [NOTICE]
