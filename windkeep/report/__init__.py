"""The one report frame, and the charts that go in it."""
