"""Compiles the planner into the wheel. It needs a C11 compiler, libm and threads, and no more."""

import glob
import os
import platform
import shlex
import shutil
import subprocess
import sysconfig
from concurrent.futures import ThreadPoolExecutor

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import CompileError

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

LAYERS = ("base", "graph", "schedule", "algo", "solve", "planner")
JSON = ("io/text/json", "io/text/result_json")
# These start the solver cbc, which the planner does not use.
LEFT_OUT = ("algo/ilp/", "algo/registry/")
# What configure would find. Fused multiply-add would make orders differ between processors.
FLAGS = ["-std=c11", "-O2", "-pthread", "-ffp-contract=off", "-D_GNU_SOURCE", "-D_DARWIN_C_SOURCE",
         "-I.", *(["-DHAVE_MALLOPT"] if platform.libc_ver()[0] == "glibc" else [])]


def files(ending):
    found = [path for layer in LAYERS
             for path in glob.glob(f"{layer}/**/*{ending}", recursive=True)]
    return sorted([path for path in found if not path.startswith(LEFT_OUT)]
                  + [stem + ending for stem in JSON])


def compiler():
    for choice in (os.environ.get("CC"), sysconfig.get_config_var("CC"), "cc"):
        if choice and shutil.which(shlex.split(choice)[0]):
            return shlex.split(choice)
    raise CompileError("cutwalk's planner needs a C compiler: install gcc or clang, or set CC")


class BuildPlanner(build_ext):
    """Builds a program where setuptools expects a module."""

    def get_ext_filename(self, name):
        return os.path.join(*name.split(".")[:-1], "cutwalk-planner")

    def get_source_files(self):
        return files(".c") + files(".h")

    def build_extension(self, extension):
        command = [*compiler(), *FLAGS, *shlex.split(os.environ.get("CFLAGS", ""))]
        program = self.get_ext_fullpath(extension.name)
        for folder in (self.build_temp, os.path.dirname(program)):
            os.makedirs(folder, exist_ok=True)

        def run(*words):
            if subprocess.run([*command, *words]).returncode:
                raise CompileError(f"{command[0]} cannot build cutwalk's planner")

        def compile_one(source):
            target = os.path.join(self.build_temp, source.replace("/", "-") + ".o")
            run("-c", source, "-o", target)
            return target

        with ThreadPoolExecutor(os.cpu_count()) as pool:
            objects = list(pool.map(compile_one, extension.sources))
        run("-o", program, *objects, *shlex.split(os.environ.get("LDFLAGS", "")), "-lm")


class AnyPython(bdist_wheel):
    """The planner is bound to the platform, but to no version of Python."""

    def get_tag(self):
        return "py3", "none", super().get_tag()[2]


setup(ext_modules=[Extension("cutwalk.planner", files(".c"))],
      cmdclass={"build_ext": BuildPlanner, "bdist_wheel": AnyPython})
