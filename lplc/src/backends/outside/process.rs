//! Running a solver's program on a file, without a shell and within a time limit.

use super::verdict::Trouble;
use super::watch::Watch;
use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use wait_timeout::ChildExt;

/// The name of the exported file in the workspace.
pub(super) const MODEL: &str = "model.mps";
/// The file that takes all that the program prints.
pub(super) const LOG: &str = "log.txt";

/// A temporary folder that holds the model, and in which the program runs.
pub(super) struct Workspace<'a> {
    program: &'a Path,
    folder: tempfile::TempDir,
    watch: Watch<'a>,
}

impl<'a> Workspace<'a> {
    pub fn new(
        program: &'a Path,
        model: &[u8],
        watch: Watch<'a>,
    ) -> Result<Workspace<'a>, Trouble> {
        let folder = tempfile::tempdir()?;
        fs::write(folder.path().join(MODEL), model)?;
        Ok(Workspace { program, folder, watch })
    }

    pub fn run(&self, arguments: &[&str]) -> Result<(), Trouble> {
        // Output goes to a file: a pipe could fill up, or be held open by a child of the program.
        let log = File::create(self.folder.path().join(LOG))?;
        let mut command = Command::new(std::path::absolute(self.program)?);
        command
            .args(arguments)
            .current_dir(self.folder.path())
            .stdin(Stdio::null())
            .stderr(log.try_clone()?)
            .stdout(log);
        let mut child = command.spawn()?;
        match self.watch.until(|time| Ok(child.wait_timeout(time)?)) {
            Ok(status) if status.code().is_none() => {
                Err(Trouble::Said(format!("it crashed ({status})")))
            }
            Ok(_) => Ok(()),
            Err(trouble) => {
                child.kill()?;
                child.wait()?;
                Err(trouble)
            }
        }
    }

    /// A file that the program should have written.
    pub fn bytes(&self, name: &str) -> Result<Vec<u8>, Trouble> {
        fs::read(self.folder.path().join(name)).map_err(|_| self.no_answer())
    }

    pub fn text(&self, name: &str) -> Result<String, Trouble> {
        Ok(String::from_utf8_lossy(&self.bytes(name)?).into_owned())
    }

    /// The failure of a program that gave no answer, with the last thing that it said.
    pub fn no_answer(&self) -> Trouble {
        let log = fs::read(self.folder.path().join(LOG)).unwrap_or_default();
        let last = String::from_utf8_lossy(&log)
            .lines()
            .rfind(|line| !line.trim().is_empty())
            .map(|line| lpl_ir::quote(line.trim()));
        Trouble::Said(last.map_or("it gave no answer".into(), |last| {
            format!("it gave no answer, and last said {last}")
        }))
    }
}
