//! The solvers that `lplc` can use, by name.
//!
//! | Name | Solver |
//! |---|---|
//! | `tableau`, `revised` | LPL's own |
//! | `microlp`, `clarabel` | Through good_lp |
//! | `highs` | Through good_lp, with the `highs` feature |
//! | `glpsol`, `clp`, `lp_solve` | Programs on `PATH` |

mod clp;
mod glpsol;
mod library;
mod lp_solve;
mod outside;
mod process;
mod verdict;

use lpl_ir::Backend;
use outside::Outside;
pub(crate) use outside::SOLVER_THREAD;
use std::sync::Arc;

/// Every name that [`named`] knows.
pub const NAMES: &[&str] =
    &["tableau", "revised", "microlp", "clarabel", "highs", "glpsol", "clp", "lp_solve"];

/// Why a backend cannot be had.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unavailable {
    /// No backend has this name.
    #[error("there is no backend {}; the backends are {}", lpl_ir::quote(.0), NAMES.join(", "))]
    Unknown(String),
    /// This backend is behind a cargo feature that is off.
    #[error("{0} is not built in; install lplc with `--features {0}`")]
    NotBuilt(&'static str),
    /// This program is not on `PATH`.
    #[error("{0} is not on PATH")]
    NotOnPath(&'static str),
}

/// The backend of this name.
pub fn named(name: &str) -> Result<Arc<dyn Backend>, Unavailable> {
    let program = |name, solve| {
        Ok(Outside::program(
            name,
            which::which(name).map_err(|_| Unavailable::NotOnPath(name))?,
            solve,
        ))
    };
    Ok(match name {
        "tableau" => Arc::new(lpl_simplex::Tableau::default()),
        "revised" => Arc::new(lpl_simplex::Revised::default()),
        "microlp" => Arc::new(Outside::library("microlp", library::microlp)),
        "clarabel" => Arc::new(Outside::library("clarabel", library::clarabel)),
        #[cfg(feature = "highs")]
        "highs" => Arc::new(Outside::library("highs", library::highs)),
        #[cfg(not(feature = "highs"))]
        "highs" => return Err(Unavailable::NotBuilt("highs")),
        "glpsol" => Arc::new(program("glpsol", glpsol::solve as outside::RunProgram)?),
        "clp" => Arc::new(program("clp", clp::solve)?),
        "lp_solve" => Arc::new(program("lp_solve", lp_solve::solve)?),
        _ => return Err(Unavailable::Unknown(name.into())),
    })
}
