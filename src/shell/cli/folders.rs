//! Writing a whole folder or nothing, without harm to what else the user has there.
//!
//! Everything is first written into a hidden draft, which is where a full disk shows. After that
//! files are only renamed, with none of them open, and never onto another.

use std::path::{Path, PathBuf};
use std::{fs, io};

use tempfile::TempDir;

use super::files::write_whole;
use super::interrupts::HeldSignals;
use super::terminal::cause;
use crate::commands::Failure;
use crate::commands::class::{Folder, MANIFEST};

/// Fails early, before the work, if the folder has something in it.
pub fn check_free(path: &Path, may_overwrite: bool) -> Result<(), Failure> {
    let name = path.display();
    match fs::read_dir(path).map(|mut entries| entries.next().is_some()) {
        Ok(true) if !may_overwrite => Err(Failure::Usage(format!(
            "{name} is not empty; name a new folder, or add `--force` to write over its files"
        ))),
        Err(_) if path.exists() && !path.is_dir() => {
            Err(Failure::Usage(format!("{name} is a file, not a folder")))
        }
        _ => Ok(()),
    }
}

/// Makes a folder that does not exist yet.
pub fn write(path: &Path, files: &Folder) -> Result<(), Failure> {
    let make = || {
        let signals = HeldSignals::new()?;
        let parent = Path::new(".").join(path.parent().unwrap_or(path));
        fs::create_dir_all(&parent)?;
        let draft = draft(&parent, files, &signals, |path, content| fs::write(path, content))?;
        fs::rename(draft.path().join(NEW), path)
    };
    make().map_err(|error| cannot_write(path, &cause(&error)))
}

pub struct Replacement<'a> {
    pub files: &'a Folder,
    /// Those that go, besides those that are written over. They need not exist.
    pub old_files: Vec<String>,
    /// A new folder for all that goes. Without one it is deleted.
    pub keep_in: Option<&'a Path>,
}

/// Changes a folder that exists. The folder itself stays, since it may be the current one.
pub fn replace(folder: &Path, replacement: &Replacement<'_>) -> Result<(), Failure> {
    let unchanged = |why: String| cannot_write(folder, &format!("{why}; nothing is changed"));
    let signals = HeldSignals::new().map_err(|error| unchanged(cause(&error)))?;
    // The new files must be safely on the disk before the old ones go.
    let draft = draft(folder, replacement.files, &signals, write_whole)
        .map_err(|error| unchanged(cause(&error)))?;
    let old = replacement.keep_in.map_or(draft.path().join(OLD), Path::to_path_buf);

    let mut moves = Moves::default();
    let moved = moves.swap(folder, replacement, &draft.path().join(NEW), &old);
    let Err((name, error)) = moved else { return Ok(()) };
    let why = format!("{name}: {}", cause(&error));
    if moves.undo().is_ok() {
        return Err(unchanged(why));
    }
    _ = draft.keep();
    Err(cannot_write(folder, &format!("{why}; some of its old files are in {}", old.display())))
}

/// Where a draft has the files that come and those that go.
const NEW: &str = "new";
const OLD: &str = "old";

fn draft(
    parent: &Path,
    files: &Folder,
    signals: &HeldSignals,
    write: fn(&Path, &[u8]) -> io::Result<()>,
) -> io::Result<TempDir> {
    let draft = tempfile::Builder::new().prefix(".whilelv").tempdir_in(parent)?;
    for (name, content) in files {
        let path = draft.path().join(NEW).join(name);
        fs::create_dir_all(path.parent().unwrap_or(parent))?;
        write(&path, content)?;
        signals.check()?;
    }
    Ok(draft)
}

/// What has been done so far, so that it can be undone.
#[derive(Default)]
struct Moves {
    /// Each file's earlier and later path.
    done: Vec<(PathBuf, PathBuf)>,
    made_folders: Vec<PathBuf>,
}

impl Moves {
    /// The manifest goes first and comes last. So even if the power fails, no folder has one
    /// class's manifest beside another's programs.
    fn swap(
        &mut self,
        folder: &Path,
        Replacement { files, old_files, .. }: &Replacement<'_>,
        new: &Path,
        old: &Path,
    ) -> Result<(), (String, io::Error)> {
        let mut coming: Vec<&String> = files.iter().map(|(name, _)| name).collect();
        coming.sort_by_key(|&name| name == MANIFEST);
        for name in coming.iter().copied().rev().chain(old_files) {
            let path = folder.join(name);
            let moved = match fs::symlink_metadata(&path) {
                Err(_) => Ok(()),
                Ok(found) if found.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
                Ok(found) if found.permissions().readonly() => {
                    Err(io::Error::other("it is write-protected"))
                }
                Ok(_) => self.rename(path, old.join(name)),
            };
            moved.map_err(|error| (name.clone(), error))?;
        }
        for name in coming {
            self.rename(new.join(name), folder.join(name))
                .map_err(|error| (name.clone(), error))?;
        }
        Ok(())
    }

    fn rename(&mut self, from: PathBuf, to: PathBuf) -> io::Result<()> {
        let is_missing = |above: &&Path| !above.as_os_str().is_empty() && !above.exists();
        let missing: Vec<&Path> = to.ancestors().skip(1).take_while(is_missing).collect();
        for folder in missing.into_iter().rev() {
            fs::create_dir(folder)?;
            self.made_folders.push(folder.into());
        }
        fs::rename(&from, &to)?;
        self.done.push((from, to));
        Ok(())
    }

    fn undo(self) -> io::Result<()> {
        for (earlier, later) in self.done.into_iter().rev() {
            fs::rename(later, earlier)?;
        }
        for folder in self.made_folders.into_iter().rev() {
            _ = fs::remove_dir(folder);
        }
        Ok(())
    }
}

fn cannot_write(folder: &Path, why: &str) -> Failure {
    Failure::Usage(format!("cannot write in {}: {why}", folder.display()))
}

/// `week3.old`, or else `week3.old-2` and so on.
pub fn free_name_beside(folder: &Path) -> Result<PathBuf, Failure> {
    // A path such as `.` has no name, and a link may lead to another disk.
    let is_indirect = folder.file_name().is_none() || folder.is_symlink();
    let real = if is_indirect { folder.canonicalize().ok() } else { Some(folder.into()) };
    let Some((real, name)) = real.as_ref().and_then(|real| Some((real, real.file_name()?))) else {
        return Err(cannot_write(folder, "there is no place beside it for the old class"));
    };
    let name = name.to_string_lossy();
    let mut beside = real.with_file_name(format!("{name}.old"));
    let mut copy = 1;
    while fs::symlink_metadata(&beside).is_ok() {
        copy += 1;
        beside = real.with_file_name(format!("{name}.old-{copy}"));
    }
    Ok(beside)
}

/// The files right inside one of a folder's own folders, by their paths from the outer one.
pub fn files_in(folder: &Path, inner: &str) -> Vec<String> {
    let entries = fs::read_dir(folder.join(inner)).into_iter().flatten().flatten();
    let files = entries.filter(|entry| entry.path().is_file());
    files.map(|entry| format!("{inner}/{}", entry.file_name().to_string_lossy())).collect()
}
