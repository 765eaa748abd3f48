//! Clocks. A job that is timed alone gets the best of several runs, which is the one least disturbed.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use tempfile::TempDir;

/// The programs to run, and a folder for their inputs.
pub struct Workbench {
    pub root: PathBuf,
    pub whilelv: String,
    pub empty: String,
    measure: PathBuf,
    folder: TempDir,
}

#[derive(Clone, Copy)]
pub struct Cost {
    pub milliseconds: f64,
    pub mebibytes: f64,
    pub status: i32,
}

impl Workbench {
    /// Builds whilelv as a user would, and the two helpers.
    pub fn build() -> Workbench {
        let here = Path::new(env!("CARGO_MANIFEST_DIR"));
        let root = here.join("..");
        for (folder, targets) in [(&*root, "--bins"), (here, "--examples")] {
            let mut cargo = Command::new(env!("CARGO"));
            let built = cargo
                .args(["build", "--quiet", "--release", targets, "--target-dir", "target"])
                .current_dir(folder)
                .status();
            assert!(built.is_ok_and(|status| status.success()), "the build failed");
        }
        let binary = |folder: &Path, name: &str| {
            folder.join("target/release").join(name).display().to_string()
        };
        let (whilelv, empty, measure) = (
            binary(&root, "whilelv"),
            binary(here, "examples/empty"),
            binary(here, "examples/measure").into(),
        );
        Workbench {
            root,
            whilelv,
            empty,
            measure,
            folder: TempDir::new().expect("a temporary folder"),
        }
    }

    pub fn file(&self, name: &str, text: &str) -> String {
        let path = self.folder.path().join(name);
        std::fs::create_dir_all(path.parent().expect("a folder"))
            .and_then(|()| std::fs::write(&path, text))
            .expect("a written input");
        path.display().to_string()
    }

    pub fn generated(&self, flags: &[&str]) -> String {
        let made =
            Command::new(&self.whilelv).arg("generate").args(flags).output().expect("whilelv runs");
        String::from_utf8_lossy(&made.stdout).into_owned()
    }

    /// What a whole process costs, or `None` if it cannot be started.
    pub fn process(&self, runs: usize, command: &[&str]) -> Option<Cost> {
        let once = |_| {
            let printed = Command::new(&self.measure).args(command).output().ok()?.stdout;
            let figures: Vec<f64> =
                String::from_utf8_lossy(&printed).split_whitespace().flat_map(str::parse).collect();
            let [seconds, bytes, status] = figures[..] else { return None };
            Some(Cost {
                milliseconds: seconds * 1e3,
                mebibytes: bytes / f64::from(1 << 20),
                status: status as i32,
            })
        };
        (0..runs).filter_map(once).min_by(|a, b| a.milliseconds.total_cmp(&b.milliseconds))
    }

    pub fn whilelv(&self, runs: usize, arguments: &[&str]) -> Cost {
        let cost = self
            .process(runs, &[&[self.whilelv.as_str()], arguments].concat())
            .expect("whilelv runs");
        assert!(matches!(cost.status, 0 | 1), "whilelv {arguments:?} ended with {}", cost.status);
        cost
    }
}

/// The milliseconds that a job takes, and its last result. Dropping results is not counted.
pub fn best_of<T>(runs: usize, job: impl Fn() -> T) -> (f64, T) {
    let once = || {
        let started = Instant::now();
        let result = black_box(job());
        (started.elapsed().as_secs_f64() * 1e3, result)
    };
    let best = (1..runs).map(|_| once().0).fold(f64::INFINITY, f64::min);
    let (last, result) = once();
    (best.min(last), result)
}
