//! For the benchmark: runs a list of tasks straight on TFHE-rs, in memory, each as soon as its operands are there.
//! It takes the ciphertext folder and the server key's file, and answers each request with milliseconds.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::OnceLock;
use std::thread;
use std::time::Instant;

use anyhow::{Context, Result};
use fheordle_engine::operations::{Operand, Task, evaluate};
use fheordle_engine::protocol::{answer, listen};
use fheordle_engine::{keys, store::Store};
use serde_json::{Value, json};
use tfhe::ServerKey;
use tfhe::integer::RadixCiphertext;

fn time(key: &ServerKey, store: &Store, tasks: &[Task]) -> Result<Value> {
    let mut values: HashMap<&str, OnceLock<RadixCiphertext>> =
        tasks.iter().map(|task| (task.result.as_str(), OnceLock::new())).collect();
    for operand in tasks.iter().flat_map(|task| &task.operands) {
        if let Operand::Stored(name) = operand
            && !values.contains_key(name.as_str())
        {
            values.insert(name, store.read(name)?.into());
        }
    }
    let (values, began) = (&values, Instant::now());
    thread::scope(|scope| {
        for task in tasks {
            scope.spawn(move || {
                let result = evaluate(key.as_ref(), task, |name| Ok(values[name].wait().clone()));
                values[task.result.as_str()].get_or_init(|| result.expect("the devnet has computed this task"));
            });
        }
    });
    Ok(json!(began.elapsed().as_secs_f64() * 1000.0))
}

fn main() -> Result<()> {
    let path = |index| std::env::args_os().nth(index).map(PathBuf::from).context("Run `npm run bench -- --fhe`.");
    let (store, key) = (Store::open(&path(1)?)?, keys::read(&path(2)?)?);
    listen(|id, tasks: Vec<Task>| answer(id, || time(&key, &store, &tasks)))
}
