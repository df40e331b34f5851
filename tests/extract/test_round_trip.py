"""Generated documents come back as the tariffs that they were made from."""

import pytest
from generator import FORMATS, generate
from generator.round_trip import round_trip


@pytest.mark.parametrize("seed", range(60))
def test_every_rendering_gives_the_truth(seed):
    sample = generate(seed)

    misses = [f"{file_format}: {miss}" for file_format in FORMATS for miss in round_trip(sample, file_format)]

    assert not misses, "\n".join([sample.layout, *misses])
