"""Two integrate-and-fire neurons with shared input (Schultze-Kraft, Diesmann, Grün and Helias)."""

import math

import nest

from common import measure, on_grid, start

LINK = ""  # noqa: E501
SEED = 0
PROTOCOL = ""

N_INPUTS = 0
EXCITATORY_FRACTION = 0.0
RELATIVE_INHIBITION = 0.0
WEIGHT_MV = 0.0
COPY_PROBABILITY = 0.0

# These two are the values after any matching of the working point by Covary's theory.
EFFECTIVE_SHARED_FRACTION = 0.0
EFFECTIVE_INPUT_RATE_HZ = 0.0

REST_MV = 0.0
RESET_MV = 0.0
THRESHOLD_MV = 0.0
TAU_M_MS = 0.0
REFRACTORY_MS = 0.0

KICK_MV = 0.0
KICK_PERIOD_MS = 0.0

# With a step of 0, NEST's precise models keep exact times whatever the resolution.
DT_MS = 0.0
RESOLUTION_MS = 0.0
WARMUP_S = 0.0
DURATION_S = 0.0

PRECISE = "_ps" if DT_MS == 0 else ""


def drive(pair: nest.NodeCollection, rate_hz: float, jump_mv: float, *, shared: bool) -> None:
    """A generator gives each target a train of its own, so a shared one goes through a parrot."""
    source = nest.Create("poisson_generator" + PRECISE, params={"rate": rate_hz})
    delay = {"delay": on_grid(1.0, 1)}
    if shared:
        generator, source = source, nest.Create("parrot_neuron" + PRECISE)
        nest.Connect(generator, source, syn_spec=delay)
    nest.Connect(source, pair, syn_spec={"weight": jump_mv, **delay})


def binomial(k: int, n: int, p: float) -> float:
    if p == 1 or not 0 <= k <= n:
        return float(k == n)
    ways = math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1)
    return math.exp(ways + k * math.log(p) + (n - k) * math.log1p(-p))


def volleys(pool: float) -> dict[int, float]:
    """The rate of volleys of each size. A fractional afferent of the pool joins in proportion."""
    p, whole = COPY_PROBABILITY, int(pool)
    if p == 0:
        return {1: pool * EFFECTIVE_INPUT_RATE_HZ}
    extra = p * (pool - whole)
    chances = {
        k: (1 - extra) * binomial(k, whole, p) + extra * binomial(k - 1, whole, p)
        for k in range(1, whole + 2)
    }
    rates = {k: chance * EFFECTIVE_INPUT_RATE_HZ / p for k, chance in chances.items()}
    # Sizes that would not come once in a thousand runs are left out.
    return {k: rate_hz for k, rate_hz in rates.items() if rate_hz * DURATION_S > 1e-3}


def kick(pair: nest.NodeCollection, until_ms: float) -> None:
    """One extra input reaches both neurons in each period."""
    times = [on_grid(k * KICK_PERIOD_MS) for k in range(1, int(until_ms / KICK_PERIOD_MS) + 1)]
    generator = nest.Create("spike_generator", params={"spike_times": times})
    nest.Connect(generator, pair, syn_spec={"weight": KICK_MV, "delay": nest.resolution})


def main() -> None:
    start(RESOLUTION_MS, SEED)
    parameters = {
        "E_L": REST_MV,
        "V_m": RESET_MV,
        "V_reset": RESET_MV,
        "V_th": THRESHOLD_MV,
        "tau_m": TAU_M_MS,
        "t_ref": on_grid(REFRACTORY_MS),
    }
    pair = nest.Create("iaf_psc_delta" + PRECISE, 2, params=parameters)
    c, rate_hz = EFFECTIVE_SHARED_FRACTION, EFFECTIVE_INPUT_RATE_HZ
    excitatory, inhibitory = EXCITATORY_FRACTION * N_INPUTS, (1 - EXCITATORY_FRACTION) * N_INPUTS
    drive(pair, (1 - c) * excitatory * rate_hz, WEIGHT_MV, shared=False)
    drive(pair, (1 - c) * inhibitory * rate_hz, -RELATIVE_INHIBITION * WEIGHT_MV, shared=False)
    drive(pair, c * inhibitory * rate_hz, -RELATIVE_INHIBITION * WEIGHT_MV, shared=True)
    for size, volley_hz in volleys(c * excitatory).items():
        drive(pair, volley_hz, size * WEIGHT_MV, shared=True)
    if PROTOCOL == "kick":
        kick(pair, 1e3 * (WARMUP_S + DURATION_S))
    measure(pair, 1e3 * WARMUP_S, 1e3 * DURATION_S, f"--pair 1,2 --over '{LINK}'")


if __name__ == "__main__":
    main()
