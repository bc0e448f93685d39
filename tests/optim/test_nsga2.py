import random

from optim.nsga2 import Evolution, Score


def evolution(evaluate=None, seed=1):
    """Whole numbers from -50 to 50. Those from 0 to 10 are the front of x² and (x - 10)²."""
    return Evolution(
        lambda: random.randint(-50, 50),
        lambda mother, father: [(mother + father) // 2 + random.randint(-3, 3)],
        evaluate or (lambda genomes: [Score((x**2, (x - 10) ** 2), max(0, 3 - x)) for x in genomes]),
        population_size=20,
        seed=seed,
    )


def test_it_finds_the_feasible_front_and_spends_exactly_its_budget():
    search = evolution()
    assert search.search(evaluations=333)
    assert [member.genome for member in search.front] == list(range(3, 11))
    assert search.nfe == 333


def test_it_shares_no_random_numbers_with_its_caller_or_its_objective():
    def history(meddle):
        seen = []

        def evaluate(genomes):
            seen.extend(genomes)
            meddle()
            return [Score((abs(x),)) for x in genomes]

        evolution(evaluate).search(100)
        return seen

    before = random.getstate()
    undisturbed = history(lambda: None)
    assert random.getstate() == before
    assert history(random.random) == undisturbed


def test_a_deadline_that_has_passed_leaves_the_first_generation():
    search = evolution()
    assert not search.search(deadline=0)
    assert search.nfe == 20
