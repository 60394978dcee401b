//! For the benchmark: runs a list of tasks straight on TFHE-rs, in memory. It takes the ciphertext folder and the
//! server key's file.

use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;
use std::sync::OnceLock;
use std::thread;
use std::time::Instant;

use anyhow::{Context, Result};
use fheordle_engine::operations::{Operand, Task, evaluate};
use fheordle_engine::protocol::{answer, listen};
use fheordle_engine::{keys, store::Store};
use serde::Deserialize;
use serde_json::{Value, json};
use tfhe::ServerKey;
use tfhe::integer::RadixCiphertext;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Request {
    /// Runs each task as soon as its operands are there. Replies with milliseconds.
    Time(Vec<Task>),
    /// Runs one task at a time. Replies with the bootstraps that each operation took.
    Profile(Vec<Task>),
}

fn run(key: &ServerKey, store: &Store, request: &Request) -> Result<Value> {
    let (Request::Time(tasks) | Request::Profile(tasks)) = request;
    let mut values: HashMap<&str, OnceLock<RadixCiphertext>> =
        tasks.iter().map(|task| (task.result.as_str(), OnceLock::new())).collect();
    for operand in tasks.iter().flat_map(|task| &task.operands) {
        if let Operand::Stored(name) = operand
            && !values.contains_key(name.as_str())
        {
            values.insert(name, store.read(name)?.into());
        }
    }
    let compute = |task: &Task| {
        let result = evaluate(key.as_ref(), task, |name| Ok(values[name].wait().clone()));
        values[task.result.as_str()].get_or_init(|| result.expect("the devnet has computed this task"));
    };
    if let Request::Profile(_) = request {
        let mut bootstraps = BTreeMap::<String, u64>::new();
        for task in tasks {
            tfhe::reset_pbs_count();
            compute(task);
            *bootstraps.entry(format!("{:?}", task.operation).to_lowercase()).or_default() += tfhe::get_pbs_count();
        }
        return Ok(json!(bootstraps));
    }
    let began = Instant::now();
    thread::scope(|scope| tasks.iter().for_each(|task| drop(scope.spawn(|| compute(task)))));
    Ok(json!(began.elapsed().as_secs_f64() * 1000.0))
}

fn main() -> Result<()> {
    let path = |index| std::env::args_os().nth(index).map(PathBuf::from).context("Run `npm run bench -- --fhe`.");
    let (store, key) = (Store::open(&path(1)?)?, keys::read(&path(2)?)?);
    listen(|id, request: Request| answer(id, || run(&key, &store, &request)))
}
