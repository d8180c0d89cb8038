//! `lplc test`: regression snapshots of users' own models.

use super::args::TestArgs;
use super::{Error, Exit, messages, output, progress, read, run};
use crate::driver::parallel;
use crate::{Format, Kind, Settings, input};
use lpl_ir::printable;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// Lines of one diff that are shown.
const DIFF_LINES: usize = 200;

enum Finding {
    Same,
    Changed(String),
    Missing,
    Written,
}

fn snapshot_of(input: &Path) -> PathBuf {
    let mut name = input.as_os_str().to_owned();
    name.push(".snap");
    name.into()
}

/// The files named, and the models in the folders named. A JSON file there may be anything, so it
/// counts only if it has a snapshot.
fn inputs(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    let mut found = Vec::new();
    for path in paths {
        if path == Path::new("-") {
            return Err(Error::Usage("standard input has no snapshot beside it".into()));
        }
        let is_hidden = |entry: &walkdir::DirEntry| {
            entry.depth() > 0 && entry.file_name().to_string_lossy().starts_with('.')
        };
        for entry in walkdir::WalkDir::new(path)
            .sort_by_file_name()
            .into_iter()
            .filter_entry(|entry| !is_hidden(entry))
        {
            let entry = entry.map_err(|error| {
                Error::Read(
                    path.clone(),
                    error.into_io_error().unwrap_or(std::io::ErrorKind::Other.into()),
                )
            })?;
            let is_named = entry.depth() == 0
                && entry.path().extension().is_none_or(|extension| extension != "snap");
            let is_model = input::by_name(entry.path())
                .is_some_and(|kind| kind != Kind::Ir || snapshot_of(entry.path()).exists());
            found.extend(
                (entry.path().is_file() && (is_named || is_model)).then(|| entry.into_path()),
            );
        }
    }
    let mut seen = foldhash::HashSet::default();
    found.retain(|path| seen.insert(path.clone()));
    if found.is_empty() {
        Err(Error::Usage("there are no decks, MPS or LP files there".into()))
    } else {
        Ok(found)
    }
}

fn diff(old: &str, new: &str) -> String {
    let diff = similar::TextDiff::configure().timeout(Duration::from_secs(2)).diff_lines(old, new);
    let text = diff.unified_diff().context_radius(2).header("snapshot", "now").to_string();
    let mut lines = text.lines();
    let shown: String =
        lines.by_ref().take(DIFF_LINES).map(|line| format!("{}\n", printable(line))).collect();
    match lines.count() {
        0 => shown,
        more => format!("{shown}... and {more} more lines\n"),
    }
}

fn test(path: &Path, args: &TestArgs, settings: &Settings) -> Result<Finding, Error> {
    let mut program = read(path, &args.reading)?;
    run::each_subtask(&mut program, |subtask| args.solving.apply(subtask));
    let (report, snapshot) = (program.solve(settings).render(Format::Text), snapshot_of(path));
    let old = match std::fs::read(&snapshot) {
        // Decoding it forgives the line ends that a checkout on Windows gives it.
        Ok(bytes) => Some(input::decode(bytes).unwrap_or_default()),
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => None,
        Err(error) => return Err(Error::Read(snapshot, error)),
    };
    Ok(match old {
        Some(old) if old == report => Finding::Same,
        _ if args.update => {
            output::stage(&snapshot, &mut |out| out.write_all(report.as_bytes()))?.commit()?;
            Finding::Written
        }
        Some(old) => Finding::Changed(diff(&old, &report)),
        None => Finding::Missing,
    })
}

pub(super) fn run(args: &TestArgs) -> Result<Exit, Error> {
    let paths = inputs(&args.paths)?;
    let findings = progress::watching(args.solving.settings()?, |settings| {
        parallel::map(&paths, |path| test(path, args, settings))
    });
    let (mut out, mut counts, mut exit) = (String::new(), [0; 4], Exit::Done);
    for (path, finding) in paths.iter().zip(findings) {
        let name = printable(&path.to_string_lossy()).into_owned();
        let (kind, words) = match finding {
            Ok(Finding::Same) => (0, String::new()),
            Ok(Finding::Changed(diff)) => (1, format!("CHANGED {name}\n{diff}\n")),
            Ok(Finding::Missing) => (2, format!("MISSING {name}.snap; write it with --update\n")),
            Ok(Finding::Written) => (3, format!("updated {name}.snap\n")),
            Err(error) => {
                exit = messages::fatal(&error);
                continue;
            }
        };
        counts[kind] += 1;
        out += &words;
    }
    let [same, changed, missing, updated] = counts;
    output::print(&format!(
        "{out}{same} passed, {changed} changed, {missing} missing, {updated} updated\n"
    ))?;
    Ok(exit.max(if changed + missing > 0 { Exit::Failed } else { Exit::Done }))
}
