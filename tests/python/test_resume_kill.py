"""Runs of every kind survive kill -9, and go on with other ranks and a later end."""

import os
import random
import signal
import time
import unittest

from interruptions import (ENDLESS, PATIENCE, ROUNDING, STEP, InterruptionTest, checkpoint_step,
                           until)
from support import Results, command

# Most of such a run's time goes into writing, so that is where the kills land.
BUSY = {**ENDLESS, "Checkpoint/Interval": 1e-9}

CHANNEL = f"""
set Dimension = 2
set Time/Step = {STEP}
set Output/Gauges = -0.4; 0.1
set Output/Snapshot interval = 0.3
"""
FLUME = CHANNEL + """
set Tank/Length = 4
set Tank/Depth = 0.4
set Tank/Cells = 40, 3
set Beach/Length = 2
set Wavemaker/Height = 0.01
set Wavemaker/Period = 0.7
set Wavemaker/Ramp time = 0.5
"""


class KillTest(InterruptionTest):
    def kill_at_random(self, keys, chance):
        """Kill a run once it has got on, or while it cuts its files back to the checkpoint."""
        step = checkpoint_step(self.output)
        process = self.start(command(self.deck, {**keys, **BUSY}, self.output, ["--resume"]))
        if chance.random() < 0.3:
            self.wait_for(process, lambda: "from step" in self.log.read_text())
        else:
            goal = step + chance.randint(2, 20)
            self.wait_for(process, lambda: checkpoint_step(self.output) >= goal)
        time.sleep(chance.uniform(0, 0.005))
        process.kill()
        self.assertEqual(process.wait(), -signal.SIGKILL, self.log.read_text())
        self.assertNotIn("Cannot resume", self.log.read_text())

    def survive(self, keys=None, n_kills=2, ranks=1, tolerance=ROUNDING, first_steps=50):
        """Finish a short run, prolong it, kill it, and finish again. Returns the summary."""
        keys = keys or {}
        chance = random.Random(self.id().split(".")[-1])
        self.expect(0, {**keys, **until(first_steps)})
        for _ in range(n_kills):
            self.kill_at_random(keys, chance)
        self.resume_and_compare(keys, ranks, tolerance)
        return Results(self.output).summary

    def test_plain(self):
        self.survive(n_kills=8)

    def test_killed_before_the_first_checkpoint(self):
        process = self.start(command(self.deck, ENDLESS, self.output))
        self.wait_for_steps(process)
        process.kill()
        process.wait()
        self.assertIn("starting from step 0", self.expect(0, flags=["--resume"]).stdout)
        self.assert_unbroken()

    def test_forced_and_damped(self):
        self.write("shake.csv", "0, 0\n0.31, 0.1\n0.9, -0.1\n1.7, 0.05\n9, 0\n")
        summary = self.survive({"Motion/Surge/Quantity": "acceleration",
                                "Motion/Surge/File": "shake.csv", "Fluid/Damping ratio": 0.02,
                                "Motion/Roll/Quantity": "acceleration",
                                "Motion/Roll/Formula": "0.02 * sin(3 * t)"},
                               ranks=3, tolerance=1e-8)
        self.assertGreater(summary["peaks"]["dissipated"]["value"], 0)

    def test_order_4(self):
        self.survive({"Time/Order": 4})

    def test_regular_waves(self):
        self.deck.write_text(FLUME + "set Wavemaker/Kind = flap\nset Wavemaker/Waves = regular\n")
        summary = self.survive(first_steps=240)
        self.assertGreater(summary["gauges"][0]["amplitude"], 0.002)

    def test_jonswap(self):
        self.deck.write_text(FLUME + "set Wavemaker/Kind = piston\nset Wavemaker/Waves = jonswap\n")
        summary = self.survive(first_steps=240)
        self.assertGreater(summary["gauges"][0]["significant_height"], 0.001)

    def test_airy_wave(self):
        self.deck.write_text(CHANNEL + "set Tank/Periodic = x\n"
                             "set Initial state/Wave amplitude = 0.01\n")
        summary = self.survive(ranks=2, first_steps=100)
        self.assertAlmostEqual(summary["period"] / summary["exact_period"], 1, delta=0.01)

    def test_killing_one_rank_ends_all_and_fewer_go_on(self):
        keys = {"Solver/Method": "amg", "Solver/Tolerance": 1e-12}
        process, last_rank = self.start_ranks({**keys, **BUSY}, 3)
        self.wait_for(process, lambda: checkpoint_step(self.output) >= 20)
        os.kill(last_rank, signal.SIGKILL)
        self.assertNotEqual(process.wait(PATIENCE), 0)
        self.resume_and_compare(keys, ranks=2, tolerance=1e-9)


if __name__ == "__main__":
    unittest.main()
