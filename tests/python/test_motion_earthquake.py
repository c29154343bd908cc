"""The example of a storage tank in an earthquake, against the cylinder's modal series."""

import sys
import unittest

import numpy as np

from support import SOURCE, execute
from tank_theory import TankTest, cylinder_in_earthquake

RECORD = SOURCE / "prm" / "records" / "synthetic_earthquake.AT2"


def accelerations(text):
    return 9.80665 * np.array(text.split("\n", 4)[4].split(), dtype=float)


class Earthquake(TankTest):
    def test_storage_tank(self):
        results = self.solve_quietly(deck=SOURCE / "prm" / "storage_tank.prm")
        loads = results.table("loads")
        record = accelerations(RECORD.read_text())
        record = np.pad(record, (0, len(loads["time"]) - len(record)))
        elevation, force, moment = cylinder_in_earthquake(6, 6, 0.005, loads["time"], record)
        self.assert_near("force", loads["force_x"], force, 0.01)
        self.assert_near("moment", loads["moment_y"], moment, 0.01)
        self.assert_near("peak elevation", results.summary["peaks"]["eta_1"]["value"],
                         elevation[np.argmax(np.abs(elevation))], 0.01)

    def test_the_record_is_what_its_script_makes(self):
        done = execute([sys.executable, str(SOURCE / "contrib" / "synthesize-earthquake")])
        self.assertIn("SYNTHETIC", RECORD.read_text().splitlines()[0])
        self.assert_near("record", accelerations(done.stdout), accelerations(RECORD.read_text()),
                         1e-5)


if __name__ == "__main__":
    unittest.main()
