"""Runs the store tests against Azurite and moto. The arguments, if any, are the command that runs the test suite."""

import os
import subprocess
import sys

from clouds import Cloud, azurite, moto


def store_tests(azure: Cloud, s3: Cloud) -> None:
    suite = sys.argv[1:] or ["cargo", "test", "--test", "it", "--"]
    variables = {
        "AZURITE_URL": azure.settings["HERITAGE_AZURE_ENDPOINT"],
        "AZURITE_KEY": azure.settings["HERITAGE_AZURE_KEY"],
        "MOTO_URL": s3.settings["HERITAGE_S3_ENDPOINT"],
    }
    command = [*suite, "--ignored", "media::stores"]
    report = subprocess.run(command, env=os.environ | variables, stdout=subprocess.PIPE, text=True, check=False).stdout
    print(report)
    assert "test result: ok. 2 passed" in report, "the store tests did not both pass"


if __name__ == "__main__":
    with azurite() as azure, moto() as s3:
        store_tests(azure, s3)
