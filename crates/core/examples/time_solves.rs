//! Prints the seconds that the library takes to solve the scenarios on standard input, one on each line. The argument is the
//! algorithm. The Python package's benchmark measures itself against this.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;
use std::{env, io};

use sstdma::{Algorithm, Options, format, solve_routed};

fn main() -> Result<(), Box<dyn Error>> {
    let algorithm = env::args()
        .nth(1)
        .and_then(|id| Algorithm::from_id(&id))
        .ok_or("Give an algorithm, such as mdfs.")?;
    let lines = io::read_to_string(io::stdin())?;
    let scenarios =
        lines.lines().map(|line| format::read_scenario(line.as_bytes())).collect::<Result<Vec<_>, _>>()?;
    let began = Instant::now();
    for scenario in &scenarios {
        black_box(solve_routed(scenario, algorithm, Options::default())?);
    }
    println!("{}", began.elapsed().as_secs_f64());
    Ok(())
}
