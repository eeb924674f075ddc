//! The Python package: its wheel, and an environment to test that in.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::shell::{Run, announce, command, target};
use crate::wasm::Profile;
use crate::{setup, site};

/// Where `covary.Lab` looks for the page's scripts.
const SITE: &str = "python/covary/site";

/// Writes a wheel to `target/wheels`.
pub fn build(profile: Profile) -> Result<()> {
    site::build(profile)?;
    pack(profile, &target("wheels")?).map(drop)
}

/// A Python with the tests' libraries and the package, around the page that is in `dist/`.
pub fn install() -> Result<PathBuf> {
    let python = setup::python("package", "tests/python/requirements.txt")?;
    let wheel = pack(Profile::Dev, &target("python/wheel")?)?;
    let install = "-m pip install --quiet --disable-pip-version-check --no-deps --force-reinstall";
    command(&python, install).arg(wheel).run()?;
    Ok(python)
}

fn pack(profile: Profile, out: &Path) -> Result<PathBuf> {
    let python = setup::tools()?;
    announce("Building the Python wheel");
    for folder in [Path::new(SITE), out] {
        fs::create_dir_all(folder)?;
        files(folder)?.iter().try_for_each(fs::remove_file)?;
    }
    for script in files("dist".as_ref())? {
        if let Some(name) = script.file_name().filter(|_| script.extension() == Some("js".as_ref()))
        {
            fs::copy(&script, Path::new(SITE).join(name))?;
        }
    }
    let mut maturin = command(python.with_file_name("maturin"), "build --out");
    maturin.arg(out).arg("--interpreter").arg(&python);
    match profile {
        Profile::Release => maturin.arg("--release"),
        // The numbers are the same, and it compiles in a third of the time.
        Profile::Dev => maturin.args(["--profile", "dev", "--", "-Copt-level=1", "-Clto=off"]),
    };
    maturin.run()?;
    files(out)?.pop().context("maturin wrote no wheel")
}

fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect()
}
