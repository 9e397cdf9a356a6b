"""Holds docs/scenario.schema.json to the scenarios and to the reader. Give it lcdsim's path."""
import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from jsonschema import Draft202012Validator

TOP = Path(__file__).resolve().parents[2]
SCHEMA = json.loads((TOP / "docs/scenario.schema.json").read_bytes())
PARTS = SCHEMA["$defs"]
VALIDATOR = Draft202012Validator(SCHEMA)
ACTIONS = [form["$ref"].split("/")[-1].removesuffix("_step") for form in PARTS["step"]["anyOf"]]


def with_step(step):
    return {"display": "16x2", "steps": [step]}


def run(scenario):
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(scenario, file)
        file.flush()
        return subprocess.run([sys.argv[1], "run", file.name, "--headless"], capture_output=True,
                              encoding="utf-8", check=False)


class Schema(unittest.TestCase):
    def assert_reader_offers(self, scenario, names):
        """The reader answers the unknown name "?" with all those that it knows in that place."""
        message = run(scenario).stderr
        self.assertIn("Choose from: ", message)
        self.assertCountEqual(message.split("Choose from: ")[1].strip().split(", "), list(names))

    def test_it_is_a_schema(self):
        Draft202012Validator.check_schema(SCHEMA)

    def test_every_scenario_is_valid(self):
        paths = sorted((TOP / "scenarios").rglob("*.json"))
        self.assertTrue(paths)
        for path in paths + [Path(__file__).with_name("spellings.json")]:
            with self.subTest(path):
                VALIDATOR.validate(json.loads(path.read_bytes()))

    def test_both_refuse_mistakes(self):
        steps = [{"wait": 5}, {"wait": "5"}, {"data": [1, 256]}, {"data": "010"}, {"pirnt": "a"},
                 {"init": True, "print": "a"}, {"wait": "1s", "within": "1s"}, {"repeat": 2},
                 {"repeat": 2, "steps": [{"nibble": 16}]}, {"glyph": 0, "rows": ["####"]},
                 {"expect": {}}, {"pins": {"e": 2}}, {"print": "a", "at": [1]},
                 {"screenshot": "a.png", "look": "glass", "tolerance": 256}]
        others = [{}, {"display": "16x2", "displays": [{"name": "a"}]},
                  {"display": "16x2", "version": 2}, {"display": "16x2", "firmware": {}},
                  {"display": {"oscillator": "fast"}}]
        for scenario in others + [with_step(step) for step in steps]:
            with self.subTest(scenario):
                self.assertFalse(VALIDATOR.is_valid(scenario))
                self.assertEqual(run(scenario).returncode, 2)

    def test_objects_have_the_readers_keys(self):
        unknown = {"?": 0}
        places = {
            "display": {"display": unknown},
            "wiring": {"display": {"wiring": unknown}},
            "backpack": {"display": {"backpack": unknown}},
            "firmware": {"firmware": unknown},
            "i2c_bus": {"i2c_bus": unknown},
            "button": {"display": {}, "keys": {"a": unknown}},
            "expectation": with_step({"expect": unknown}),
            "cursor": with_step({"expect": {"cursor": unknown}}),
            **{f"{action}_step": with_step({action: 0, **unknown}) for action in ACTIONS},
            # A capture is opened first, since its channels decide the wiring.
            "replay_step": with_step({"replay": str(TOP / "scenarios/captures/lost-letter.vcd"), **unknown}),
        }
        closed = [name for name, part in PARTS.items() if part.get("additionalProperties") is False]
        self.assertCountEqual(places, closed)
        self.assert_reader_offers(unknown, SCHEMA["properties"])
        self.assert_reader_offers(with_step(unknown), ACTIONS)
        for name, scenario in places.items():
            with self.subTest(name):
                self.assert_reader_offers(scenario, PARTS[name]["properties"])

    def test_choices_are_the_readers(self):
        for part, key, scenario in [
            (SCHEMA, "corner", {"corner": "?"}),
            (PARTS["display"], "bus", {"display": {"bus": "?"}}),
            (PARTS["read_step"], "read", with_step({"read": "?"})),
            (PARTS["reset_step"], "reset", with_step({"reset": "?"})),
            (PARTS["screenshot_step"], "look", with_step({"screenshot": "a.png", "look": "?"})),
        ]:
            with self.subTest(key):
                self.assert_reader_offers(scenario, part["properties"][key]["enum"])


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
