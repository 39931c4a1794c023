import numpy as np
import pytest
from scipy import ndimage
from scipy.special import ndtr, ndtri

from spanlife.core import InputError, delamination
from spanlife.core.delamination import Slab
from spanlife.core.delamination.covariance import cell_covariance
from spanlife.core.delamination.labelling import find_patches, label_patches

SMALL = Slab(0.3, 1.0, 0.6, 0.05)


@pytest.fixture(scope="module")
def fields():
    """By Cholesky factorisation: nothing shared with the generator under test."""
    down, across = (index.ravel() for index in np.indices(SMALL.shape))
    matrix = cell_covariance(SMALL)[abs(down - down[:, None]), abs(across - across[:, None])]
    noise = np.random.default_rng(2).standard_normal((12_000, len(down)))
    return (noise @ np.linalg.cholesky(matrix / matrix[0, 0]).T).reshape(-1, *SMALL.shape)


@pytest.mark.parametrize("threshold", [-1.0, 0.5, 2.3])
@pytest.mark.slow
def test_the_statistics_match_plain_simulation(fields, threshold):
    marked = fields > threshold
    assert delamination.fraction_sd(SMALL, threshold) == pytest.approx(
        marked.mean(axis=(1, 2)).std(), rel=0.03
    )
    sizes = [np.bincount(ndimage.label(each)[0].ravel())[1:] for each in marked]
    counts, areas = list(map(len, sizes)), np.concatenate(sizes) * 0.05**2
    found = delamination.patch_statistics(SMALL, [threshold])[0]
    assert (found.count, found.area) == pytest.approx((np.mean(counts), areas.mean()), rel=0.05)
    assert (found.count_sd, found.area_sd) == pytest.approx((np.std(counts), areas.std()), rel=0.1)


@pytest.mark.parametrize("share", [0.0, 0.3])
def test_the_band_holds_about_nine_decks_in_ten(fields, share):
    common = np.random.default_rng(3).standard_normal((len(fields), 1, 1))
    mixed = share**0.5 * common + (1 - share) ** 0.5 * fields
    fractions = (mixed > 0.8).mean(axis=(1, 2))
    lower, upper = delamination.fraction_quantile(SMALL, 0.8, np.array([0.05, 0.95]), share)
    assert [(fractions < lower).mean(), (fractions > upper).mean()] == pytest.approx(
        [0.05, 0.05], abs=0.012
    )


def test_independent_cells_give_the_binomial_sd():
    share = ndtr(-1.0)
    found = delamination.fraction_sd(Slab(1e-4, 10, 10, 1), 1.0)
    assert found == pytest.approx((share * (1 - share) / 100) ** 0.5, rel=1e-3)


def test_a_full_deck_is_many_bays():
    """A bay has 46 ± 12 patches; a deck has a few fewer an area, for want of cut edges."""
    deck = delamination.patch_statistics(Slab(0.5, 60, 10), [2.066])[0]
    assert 0.96 < deck.count / (46 * 24) < 1.01
    assert deck.count_sd == pytest.approx(12 * 24**0.5, rel=0.15)


def test_damage_too_rare_to_sample_still_has_patches_of_about_a_cell():
    found = delamination.patch_statistics(SMALL, [6.0])[0]
    assert 1 <= found.area / SMALL.cell_area < 1.5
    assert found.count * found.area == pytest.approx(ndtr(-6) * SMALL.area, rel=1e-6, abs=0)


def survey(scale, smallest, seed):
    """A 60 × 60 grid of 0.1 m cells, 15% hollow, less the patches of under `smallest` cells."""
    field = delamination.RandomField(Slab(scale, 6, 6, 0.1)).draw(np.random.default_rng(seed))[0]
    labels = ndimage.label(field > ndtri(0.85))[0]
    return 1.0 * ((labels > 0) & (np.bincount(labels.ravel())[labels] >= smallest))


@pytest.mark.slow
def test_the_scale_is_recovered_only_if_the_chains_deafness_is_allowed_for():
    surveys = [survey(0.4, 5, seed) for seed in range(10, 13)]
    allowed = [delamination.fit_scale(each, 0.1, 0.05) for each in surveys]
    assert np.mean([fit.scale for fit in allowed]) == pytest.approx(0.4, rel=0.2)
    assert sum(fit.lower < 0.4 < fit.upper for fit in allowed) >= 2
    for each, fit in zip(surveys, allowed, strict=True):
        assert delamination.fit_scale(each, 0.1).scale > 1.2 * fit.scale


def test_cells_that_were_not_surveyed_do_not_count_as_sound():
    marks = survey(0.4, 1, 5)
    marks[np.random.default_rng(0).random(marks.shape) < 0.3] = np.nan
    assert delamination.fit_scale(marks, 0.1).scale == pytest.approx(0.4, rel=0.2)


def test_marks_that_never_touch_give_no_scale():
    marks = np.zeros((20, 20))
    marks[::5, ::5] = 1
    with pytest.raises(InputError, match="no more clustered than chance"):
        delamination.fit_scale(marks, 0.1)


@pytest.mark.parametrize("share", [0, 0.05, 0.4, 0.6, 1])
@pytest.mark.parametrize("shape", [(1, 1), (1, 9), (9, 1), (30, 41)])
def test_patches_are_labelled_as_scipy_labels_them(share, shape):
    maps = np.random.default_rng(3).random((4, *shape)) < share
    found = find_patches(maps)
    for number, marked in enumerate(maps):
        expected = ndimage.label(marked)[0]
        own = found.maps == number
        assert (label_patches(marked)[0] == expected).all()
        assert found.sizes[own].tolist() == np.bincount(expected.ravel())[1:].tolist()
        assert found.rows[own].tolist() == [box[0].start for box in ndimage.find_objects(expected)]
