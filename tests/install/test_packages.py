"""The .tar.gz and the .deb hold the installed tree, and run where they are unpacked."""
import os
import shutil

import harness
import installed


def files(folder):
    return {file.relative_to(folder) for file in folder.rglob("*") if not file.is_dir()}


class Packages(installed.Case):
    def pack(self, generator, pattern):
        # As in installed.py, the component is named for the sake of install_manifest.txt.
        self.shell(f'cpack -G {generator} --config "{installed.BUILD}/CPackConfig.cmake" -B . '
                   f'-D "CPACK_INSTALL_CMAKE_PROJECTS={installed.BUILD};rastrum;Unspecified;/"')
        package, = self.folder.glob(pattern)
        return package

    def check(self, prefix):
        self.assertEqual(files(prefix), files(self.prefix))
        self.shell(f"{prefix}/bin/rastrum view culling --stage clip --screenshot a.png", quiet=True)
        self.assertGreater(self.picture("a.png").std(), 5)

    def test_tar_gz(self):
        package = self.pack("TGZ", f"rastrum-{os.environ['RASTRUM_VERSION']}-*.tar.gz")
        self.shell(f"tar -xf {package}")
        self.check(self.folder / package.name.removesuffix(".tar.gz"))

    def test_deb(self):
        if not shutil.which("dpkg-shlibdeps"):
            self.skipTest("this system makes no .deb")
        package = self.pack("DEB", f"rastrum_{os.environ['RASTRUM_VERSION']}_*.deb")
        self.shell(f"dpkg-deb --extract {package} root; dpkg-deb --control {package} control")
        self.assertEqual(os.listdir(self.folder / "root"), ["usr"])
        self.check(self.folder / "root/usr")

        depends = self.shell(f"dpkg-deb --field {package} Depends")
        for library in ("libc6", "libsdl2", "libjson-c"):
            self.assertIn(library, depends)
        self.assertNotRegex(depends, "-dev|cmocka|libegl")
        self.assertIn("ldconfig", self.shell("cat control/*"))


harness.main()
