"""Each part of the library includes only the parts that doc/architecture.md lists above it."""

import re
import unittest

from support import SOURCE


class LayersTest(unittest.TestCase):
    def test_includes_point_up_the_list(self):
        page = (SOURCE / "doc/architecture.md").read_text()
        parts = re.findall(r"^\| `(\w+)` \|", page, re.MULTILINE)
        for root in (SOURCE / "include/wave3d", SOURCE / "source"):
            self.assertCountEqual(parts, [path.name for path in root.iterdir() if path.is_dir()])
            for path in root.glob("*/*"):
                text = path.read_text()
                self.assertNotIn('#include "../', text, path)
                for part in re.findall(r"#include <wave3d/(\w+)/", text):
                    self.assertLessEqual(parts.index(part), parts.index(path.parent.name), path)


if __name__ == "__main__":
    unittest.main()
