use std::path::PathBuf;

use anyhow::{Result, bail};
use fheordle_engine::{evaluator, key_holder, keys::PublicFiles, store::Store};

/// One program with two roles, each run as a process of its own. Only the key holder is told of the client key.
fn main() -> Result<()> {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let files = |keys: &PathBuf, crs: &PathBuf| PublicFiles { folder: keys.clone(), crs: crs.clone() };
    match arguments.as_slice() {
        [role, store, keys, crs] if role.as_os_str() == "evaluator" => {
            evaluator::serve(Store::open(store)?, &files(keys, crs))
        }
        [role, store, keys, crs, client_key] if role.as_os_str() == "key-holder" => {
            key_holder::serve(Store::open(store)?, &files(keys, crs), client_key)
        }
        _ => bail!("The devnet starts this program. Run `npm run devnet -- --fhe`."),
    }
}
