//! Reading and writing the user's files.

use std::collections::HashSet;
use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use walkdir::{DirEntry, WalkDir};

use super::terminal::cause;
use crate::base::{SIZE_LIMIT, closest};
use crate::commands::{File, Unopened, answers};
use crate::exercise::office::is_litter;

/// Reads a file, or for `-` standard input.
pub fn open(path: &Path) -> Result<File, Unopened> {
    Ok(File::new(name_of(path), bytes_of(path)?))
}

/// The answers in a file: one, or for an archive any number.
pub fn open_answers(path: &Path, name: String) -> Vec<Result<File, Unopened>> {
    open_with(answers::in_file, path, name)
}

pub fn open_with(
    read_answers: impl Fn(String, Vec<u8>) -> Vec<File>,
    path: &Path,
    name: String,
) -> Vec<Result<File, Unopened>> {
    match bytes_of(path) {
        Ok(bytes) => read_answers(name, bytes).into_iter().map(Ok).collect(),
        Err(Unopened { cause, .. }) => vec![Err(Unopened { name, cause })],
    }
}

pub fn bytes_of(path: &Path) -> Result<Vec<u8>, Unopened> {
    read(path).map_err(|error| {
        let name = name_of(path);
        let cause = format!("cannot read {name}: {}{}", cause(&error), near_miss(path, &error));
        Unopened { name, cause }
    })
}

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// Whether two paths lead to one file, also through links.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    one.is_file() && other.is_file() && same_file::is_same_file(one, other).unwrap_or(false)
}

/// Whether writing to `output` would destroy the file that `input` names or is redirected from.
pub fn is_input(output: &Path, input: &Path) -> bool {
    let is_redirected = || {
        Handle::stdin().is_ok_and(|stdin| Handle::from_path(output).is_ok_and(|file| file == stdin))
    };
    if is_standard_stream(input) {
        output.is_file() && is_redirected()
    } else {
        is_same_file(output, input)
    }
}

/// Writes beside the file and then renames, so that a failure leaves what was there.
pub fn write_whole(path: &Path, content: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        // A device or a pipe must not be replaced, and a folder gives the right error.
        return fs::write(path, content);
    }
    if let Some(existing) = &existing {
        // A rename asks only the folder's leave, so the file's own protection is checked here.
        if existing.permissions().readonly() {
            return Err(io::Error::other("it is write-protected"));
        }
        fs::OpenOptions::new().append(true).open(path)?;
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| Path::new(".").join(path));
    let folder = path.parent().unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.write_all(content)?;
    draft.as_file().sync_all()?;
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}

pub fn name_of(path: &Path) -> String {
    if is_standard_stream(path) { "<stdin>".into() } else { path.display().to_string() }
}

/// Reads just past the size limit at most, so that an endless stream ends too.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    let limit = SIZE_LIMIT as u64 + 1;
    let mut bytes = Vec::new();
    if is_standard_stream(path) {
        io::stdin().take(limit).read_to_end(&mut bytes)?;
    } else {
        let file = fs::File::open(path)?;
        bytes.try_reserve_exact(file.metadata()?.len().min(limit) as usize)?;
        file.take(limit).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

/// A suggestion for a file name that is nearly that of a neighbour.
fn near_miss(path: &Path, error: &io::Error) -> String {
    let suggest = || {
        let neighbours = fs::read_dir(Path::new(".").join(path.parent()?)).ok()?;
        let names: Vec<String> =
            neighbours.flatten().filter_map(|entry| entry.file_name().into_string().ok()).collect();
        let wanted = path.file_name()?.to_str()?;
        let stem_of = |name: &str| name.split('.').next().unwrap_or_default().to_owned();
        let stems: Vec<String> = names.iter().map(|name| stem_of(name)).collect();
        let stem = closest(&stem_of(wanted), stems.iter().map(String::as_str))?;
        let near = names.iter().filter(|name| stem_of(name) == stem && *name != wanted).min()?;
        Some(format!("; did you mean {}?", path.with_file_name(near).display()))
    };
    (error.kind() == io::ErrorKind::NotFound).then(suggest).flatten().unwrap_or_default()
}

/// The paths, with each folder replaced by the wanted files below it, in order of name.
/// Hidden files and litter are left out. Links are followed, and no folder is searched twice.
/// What cannot be listed stays, so that opening it reports the cause.
pub fn expand(paths: &[PathBuf], is_wanted: impl Fn(&Path) -> bool) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for path in paths {
        if is_standard_stream(path) || !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let mut searched: HashSet<PathBuf> = path.canonicalize().into_iter().collect();
        let is_new = |entry: &DirEntry| {
            !is_litter(&entry.file_name().to_string_lossy())
                && (!entry.file_type().is_dir()
                    || entry.path().canonicalize().is_ok_and(|folder| searched.insert(folder)))
        };
        let walk = WalkDir::new(path).min_depth(1).follow_links(true).sort_by_file_name();
        for entry in walk.into_iter().filter_entry(is_new) {
            let found = match &entry {
                Ok(entry) if entry.file_type().is_file() => Some(entry.path()),
                Err(error) if error.loop_ancestor().is_none() => error.path(),
                _ => None,
            };
            let Some(found) = found else { continue };
            let name = found.file_name().unwrap_or_default().to_string_lossy();
            if found.is_dir() || is_wanted(found) && !is_litter(&name) {
                files.push(found.to_path_buf());
            }
        }
    }
    files
}
