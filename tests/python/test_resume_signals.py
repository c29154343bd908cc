"""A signal ends a run with a checkpoint and status 3, wherever it arrives."""

import os
import signal
import subprocess
import unittest

from interruptions import ENDLESS, PATIENCE, InterruptionTest, checkpoint_step, until
from support import ENVIRONMENT, MPIEXEC, SOURCE, WAVE3D, Results, command, execute

SIGNALS = (signal.SIGTERM, signal.SIGINT, signal.SIGUSR1)


class SignalTest(InterruptionTest):
    def assert_stops(self, process):
        self.assertEqual(process.wait(PATIENCE), 3, self.log.read_text())
        results, step = Results(self.output), checkpoint_step(self.output)
        self.assertEqual(self.log.read_text().count(f"Stopped after step {step} on a signal"), 1)
        self.assertEqual((results.summary["status"], results.summary["steps"]), ("stopped", step))
        self.assertEqual(len(results.table("energy")["time"]), step + 1)

    def test_signals_to_a_lone_process(self):
        for number in SIGNALS:
            with self.subTest(number.name):
                self.output = self.scratch / number.name
                process = self.start(command(self.deck, ENDLESS, self.output))
                self.wait_for_steps(process)
                process.send_signal(number)
                self.assert_stops(process)
        self.resume_and_compare()

    def test_signals_to_one_rank(self):
        for number in SIGNALS:
            with self.subTest(number.name):
                self.output = self.scratch / number.name
                process, last_rank = self.start_ranks(ENDLESS, 2)
                self.wait_for_steps(process)
                os.kill(last_rank, number)
                self.assert_stops(process)
        self.resume_and_compare()

    def test_sigusr1_to_mpirun(self):
        process = self.start(command(self.deck, ENDLESS, self.output, ranks=2))
        self.wait_for_steps(process)
        process.send_signal(signal.SIGUSR1)
        self.assert_stops(process)

    def test_the_slurm_script_passes_the_signal_on_and_goes_on_when_submitted_again(self):
        def job(keys):
            arguments = command(self.deck, keys, self.output)[1:]
            return ["bash", str(SOURCE / "contrib" / "wave3d.slurm"), *arguments]

        environment = {**ENVIRONMENT, "WAVE3D": WAVE3D, "WAVE3D_LAUNCHER": f"{MPIEXEC} -n 2"}
        process = self.start(job(ENDLESS), env=environment)
        self.wait_for_steps(process)
        process.send_signal(signal.SIGUSR1)
        self.assert_stops(process)

        step = checkpoint_step(self.output)
        done = subprocess.run(job(until(step + 5)), env=environment, timeout=PATIENCE,
                              stdin=subprocess.DEVNULL, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn(f"Resuming from step {step},", done.stdout)
        self.assertEqual(execute(job({})[:2]).returncode, 2)


if __name__ == "__main__":
    unittest.main()
