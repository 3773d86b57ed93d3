"""The `platforms` marker, and `--no-skips`, with which any other skip is a failure."""

import sys

import pytest


def pytest_addoption(parser):
    parser.addoption(
        "--no-skips",
        action="store_true",
        help="fail a test that would be skipped for want of data, an extra or a client",
    )


def pytest_configure(config):
    config.addinivalue_line("markers", "platforms(*names): runs only on these of sys.platform")


def is_for_another_platform(item):
    return any(sys.platform not in marker.args for marker in item.iter_markers("platforms"))


def pytest_collection_modifyitems(items):
    for item in filter(is_for_another_platform, items):
        item.add_marker(pytest.mark.skip(reason=f"it is not for {sys.platform}"))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    return report if is_for_another_platform(item) else failed_if_skipped(report, item.config)


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    return failed_if_skipped((yield), collector.config)


def failed_if_skipped(report, config):
    if config.getoption("no_skips") and report.skipped and isinstance(report.longrepr, tuple):
        report.outcome, report.longrepr = "failed", f"--no-skips: {report.longrepr[2]}"
    return report
