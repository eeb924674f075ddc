//! The folder of `--out`.
//!
//! Results are written as a set, such as a report with its figures, which replaces the last set of
//! its kind. Only a file that the manifest shows to be Covary's, and unchanged, is ever deleted or
//! overwritten. Any other that is in the way is moved to a subfolder.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::manifest::{self, Manifest};
use super::partial::PartialFile;
use super::{eprint, json, unwritable};
use crate::cli::interrupt;
use crate::experiment::Error;
use crate::plot::{self, Figure};

pub struct Folder(PathBuf);

/// The name and the content of a file.
type NamedText = (String, String);

/// What becomes of the files that are in a folder already.
#[derive(Default)]
struct Clearance {
    delete: Vec<String>,
    move_aside: Vec<String>,
    /// Edited files of the earlier set.
    keep: Vec<String>,
}

impl Folder {
    /// Makes the folder and tries a file in it, so that a bad path costs no work.
    pub fn create(path: &Path) -> Result<Self, Error> {
        let folder = Self(if path.as_os_str().is_empty() { ".".into() } else { path.into() });
        let tried = fs::create_dir_all(path).and_then(|()| folder.stage(0, "\n"));
        tried.and_then(|_| folder.names()).map_err(|error| unwritable(path, &error))?;
        Ok(folder)
    }

    /// A file that is a set by itself.
    pub fn write(&self, name: &str, content: &str) -> Result<(), Error> {
        self.write_results(&[(name, content)], &[], "")
    }

    /// Writes the `documents`, the first of which names the set, and each figure as SVG and CSV.
    pub fn write_results(
        &self,
        documents: &[(&str, &str)],
        figures: &[Figure],
        link: &str,
    ) -> Result<(), Error> {
        let mut files = owned(documents);
        for figure in figures {
            files.push((format!("{}.svg", stem(figure)), plot::svg(figure, link)));
            files.push((format!("{}.csv", stem(figure)), plot::csv(figure, link)));
        }
        self.replace(&files, false)
    }

    /// For a run that was stopped. It may be worth less than the last, so that is moved aside.
    pub fn write_incomplete(&self, documents: &[(&str, &str)]) -> Result<(), Error> {
        self.replace(&owned(documents), true)
    }

    fn replace(&self, files: &[NamedText], keep_earlier: bool) -> Result<(), Error> {
        let Some((set, _)) = files.first() else { return Ok(()) };
        // From here on, a first Ctrl-C lets the writing finish.
        interrupt::watch();
        let mut manifest = Manifest::read(&self.0);
        let mut clearance =
            self.clearance(&manifest, set, files).map_err(|error| unwritable(&self.0, &error))?;
        if keep_earlier {
            clearance.move_aside.append(&mut clearance.delete);
        }
        manifest.remove_set(set);
        files.iter().for_each(|(name, content)| manifest.insert(name, set, content));
        let manifest = (manifest::FILE_NAME.to_owned(), json(&manifest)?);

        // Everything is on disk before anything is replaced, so a full disk leaves the last set.
        let mut staged = Vec::new();
        for (number, (name, content)) in files.iter().chain([&manifest]).enumerate() {
            let path = self.0.join(name);
            let file = self.stage(number, content).map_err(|error| unwritable(&path, &error))?;
            staged.push((file, path));
        }
        self.clear(&clearance).map_err(|error| unwritable(&self.0, &error))?;
        let rename = |(file, path): (PartialFile, PathBuf)| {
            file.rename(&path).map_err(|error| unwritable(&path, &error))
        };
        staged.into_iter().try_for_each(rename)
    }

    /// Writes a hidden file, under the first free number from `first`.
    fn stage(&self, first: usize, content: &str) -> io::Result<PartialFile> {
        let path = |number| self.0.join(format!(".covary-{number}.partial"));
        let mut file = first_free(first, |number| PartialFile::create(path(number)))?;
        file.append(content)?;
        file.close()?;
        Ok(file)
    }

    /// In order. A name that is not Unicode is none of Covary's.
    fn names(&self) -> io::Result<Vec<String>> {
        let mut names = Vec::new();
        for entry in self.0.read_dir()? {
            names.extend(entry?.file_name().into_string());
        }
        names.sort();
        Ok(names)
    }

    fn clearance(
        &self,
        manifest: &Manifest,
        set: &str,
        files: &[NamedText],
    ) -> io::Result<Clearance> {
        // Without a checksum, an earlier release's figure may have been edited for all we know.
        let unlisted = manifest.set_of(set).is_none() && self.0.join(set).is_file();
        let is_old_figure = |name: &str| {
            let looks = |with_link| manifest::is_unlisted_figure(&self.0.join(name), with_link);
            unlisted && manifest.set_of(name).is_none() && looks(set == "report.json")
        };
        let mut clearance = Clearance::default();
        for name in self.names()? {
            // Many file systems ignore case.
            let in_the_way = files.iter().any(|(new, _)| {
                *new == name || new.eq_ignore_ascii_case(&name) && self.is_alias(new)
            });
            let earlier = manifest.set_of(&name) == Some(set);
            if (in_the_way || earlier) && manifest.is_unchanged(&self.0, &name) {
                clearance.delete.push(name);
            } else if in_the_way || is_old_figure(&name) {
                clearance.move_aside.push(name);
            } else if earlier {
                clearance.keep.push(name);
            }
        }
        Ok(clearance)
    }

    /// Whether `name` leads to a file that is listed under another spelling.
    fn is_alias(&self, name: &str) -> bool {
        self.0.join(name).exists() && self.names().is_ok_and(|all| !all.iter().any(|n| n == name))
    }

    fn clear(&self, Clearance { delete, move_aside, keep }: &Clearance) -> io::Result<()> {
        if !move_aside.is_empty() {
            let aside = first_free(1, |number| {
                let aside = self.0.join(format!("earlier-{number}"));
                fs::create_dir(&aside).map(|()| aside)
            })?;
            let shift = |name: &String| fs::rename(self.0.join(name), aside.join(name));
            move_aside.iter().try_for_each(shift)?;
            eprint(format!("Note: moved to {}: {}.", aside.display(), move_aside.join(", ")));
        }
        if !keep.is_empty() {
            let (folder, names) = (self.0.display(), keep.join(", "));
            eprint(format!("Note: kept in {folder}, as changed since an earlier run: {names}."));
        }
        delete.iter().try_for_each(|name| fs::remove_file(self.0.join(name)))
    }
}

fn owned(documents: &[(&str, &str)]) -> Vec<NamedText> {
    documents.iter().map(|&(name, content)| (name.into(), content.into())).collect()
}

/// Creates something under the first number that is not taken.
fn first_free<T>(mut number: usize, create: impl Fn(usize) -> io::Result<T>) -> io::Result<T> {
    loop {
        match create(number) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
            outcome => return outcome,
        }
    }
}

/// A figure's file name. Its id may be a user's, and must not lead out of the folder.
pub fn stem(figure: &Figure) -> String {
    figure.id.replace(|c: char| !(c.is_alphanumeric() || c == '_'), "-")
}
