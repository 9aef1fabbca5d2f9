"""Loading the library, and what that does to a connection."""
from support import EXTENSION, SqlTest


class Loading(SqlTest):
    def test_version(self):
        self.assertRegex(self.value("rulemath_version()"), r"^\d+\.\d+\.\d+$")

    def test_loading_again_from_a_running_statement(self):
        self.assertIsNone(self.value("load_extension(?)", EXTENSION))
        self.assertTrue(self.value("rulemath_version()"))
