//! `gridproof` 0.1.0.

mod draw {
    use std::fmt::Debug;

    use gridproof::draw::{Report, Style, headline, pbm, printable, svg, text};

    implements!(Report: Debug, Default, Send, Sync);
    const _: fn(Style) -> Report = Report::new;
    const _: fn(&mut Report, &gridproof_core::Answer) -> String = Report::answer;
    const _: fn(&mut Report, &gridproof::Error) = Report::fault;
    const _: fn(Report) -> String = Report::finish;

    implements!(Style: Clone, Debug, Default, Send, Sync);
    fields!(Style { colour: bool, steps: bool, whole: bool });
    const _: fn(&gridproof_core::Answer, &Style) -> String = text;
    const _: fn(&gridproof_core::Answer) -> String = headline;
    const _: fn(&[gridproof_core::Answer], &Style) -> String = svg;
    const _: fn(&gridproof_core::Answer, &mut dyn std::io::Write) -> std::io::Result<()> = pbm;
    const _: fn(&str) -> std::borrow::Cow<'_, str> = printable;
}

mod lights {
    use serde::Serialize;
    use serde::de::DeserializeOwned;
    use std::fmt::Debug;

    use gridproof::lights::{
        Analyze, Answer, Apply, Boards, Button, Code, Command, Decode, Encode, Game, Generate,
        Goal, Nearest, Neighbourhood, Options, Proof, Puzzle, Rule, Rules, Solve, Solver,
        Symmetric, Verb, Wiring, solve,
    };

    implements!(Analyze: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(Analyze {
        input: Option<gridproof::Input>,
        rules: Rules,
        worst_case: bool,
        code: bool,
    });

    implements!(Apply: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(Apply {
        boards: Boards,
        presses: Option<gridproof::Input>,
    });

    implements!(Boards: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(Boards {
        input: Option<gridproof::Input>,
        fill: Option<u32>,
        board: Option<gridproof::Input>,
        rules: Rules,
    });

    implements!(Command: Clone, Debug, DeserializeOwned, Send, Serialize, Sync);
    const _: fn(Solve) -> Command = Command::Solve;
    const _: fn(Apply) -> Command = Command::Apply;
    const _: fn(Nearest) -> Command = Command::Nearest;
    const _: fn(Analyze) -> Command = Command::Analyze;
    const _: fn(Generate) -> Command = Command::Generate;
    const _: fn(Encode) -> Command = Command::Encode;
    const _: fn(Decode) -> Command = Command::Decode;
    const _: fn(Command) = |value| match value {
        Command::Solve(..) => {}
        Command::Apply(..) => {}
        Command::Nearest(..) => {}
        Command::Analyze(..) => {}
        Command::Generate(..) => {}
        Command::Encode(..) => {}
        Command::Decode(..) => {}
        _ => {}
    };

    implements!(Decode: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(Decode { boards: Boards });

    implements!(Encode: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(Encode {
        input: Option<gridproof::Input>,
        rules: Rules,
    });

    implements!(Generate: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(Generate {
        input: Option<gridproof::Input>,
        rules: Rules,
        par: Option<String>,
        count: Option<u64>,
        symmetric: Option<Symmetric>,
        unique: bool,
        allow_equivalent: bool,
        game_id: bool,
    });

    implements!(Nearest: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(Nearest { boards: Boards });

    implements!(Neighbourhood: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    const _: fn(Neighbourhood) = |value| match value {
        Neighbourhood::Closed => {}
        Neighbourhood::Open => {}
    };

    implements!(Rules: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(Rules {
        game: Option<String>,
        rule: Option<String>,
        states: Option<u32>,
        wrap: bool,
        size: Option<String>,
        goal: Option<gridproof::Input>,
        neighbourhood: Option<Neighbourhood>,
    });

    implements!(Solve: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(Solve { boards: Boards, any: bool, game_id: bool });

    implements!(Symmetric: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    const _: fn(Symmetric) = |value| match value {
        Symmetric::Mirror => {}
        Symmetric::Turn => {}
        _ => {}
    };

    implements!(Options: Clone, Debug, Default, Send, Sync);
    fields!(Options { any: bool });
    const _: fn(
        &gridproof_core::lights::Puzzle,
        &Options,
        &gridproof::Budget,
    ) -> Result<gridproof_core::lights::Answer, gridproof::Error> = solve;

    implements!(Solver: Debug, Send, Sync);
    const _: fn(
        gridproof_core::lights::Game,
        &gridproof::Budget,
    ) -> Result<Solver, gridproof::Error> = Solver::new;
    const _: fn(&Solver, &[u16], &gridproof::Budget) -> Result<Vec<u16>, gridproof::Error> =
        Solver::solve;
    const _: fn(&Solver, &[u16], &gridproof::Budget) -> Result<Option<usize>, gridproof::Error> =
        Solver::hint;
    const _: fn(Answer) -> gridproof_core::lights::Answer = |same| same;
    const _: fn(Button) -> gridproof_core::lights::Button = |same| same;
    const _: fn(Code) -> gridproof_core::lights::Code = |same| same;
    const _: fn(Game) -> gridproof_core::lights::Game = |same| same;
    const _: fn(Goal) -> gridproof_core::lights::Goal = |same| same;
    const _: fn(Proof) -> gridproof_core::lights::Proof = |same| same;
    const _: fn(Puzzle) -> gridproof_core::lights::Puzzle = |same| same;
    const _: fn(Rule) -> gridproof_core::lights::Rule = |same| same;
    const _: fn(Verb) -> gridproof_core::lights::Verb = |same| same;
    const _: fn(Wiring) -> gridproof_core::lights::Wiring = |same| same;
}

mod limits {

    use gridproof::limits::INPUT_BYTES;

    const _: usize = INPUT_BYTES;
}

mod pegs {
    use serde::Serialize;
    use serde::de::DeserializeOwned;
    use std::fmt::Debug;

    use gridproof::pegs::{
        Answer, Army, Case, Command, Generate, Jump, Lattice, March, Options, Pair, Parity, Proof,
        Puzzle, Setup, Solve, Tally, solve,
    };

    implements!(Command: Clone, Debug, DeserializeOwned, Send, Serialize, Sync);
    const _: fn(Solve) -> Command = Command::Solve;
    const _: fn(Setup) -> Command = Command::Count;
    const _: fn(Setup) -> Command = Command::Analyze;
    const _: fn(Generate) -> Command = Command::Generate;
    const _: fn(March) -> Command = Command::Army;
    const _: fn(Command) = |value| match value {
        Command::Solve(..) => {}
        Command::Count(..) => {}
        Command::Analyze(..) => {}
        Command::Generate(..) => {}
        Command::Army(..) => {}
        _ => {}
    };

    implements!(Generate: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(Generate {
        setup: Setup,
        pegs: Option<usize>,
        count: Option<usize>,
        max_solutions: Option<u64>,
        game_id: bool,
    });

    implements!(March: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(March {
        input: Option<gridproof::Input>,
        row: Option<usize>,
    });

    implements!(Setup: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(Setup {
        input: Option<gridproof::Input>,
        board: Option<String>,
        vacancy: Option<String>,
        finish: Option<String>,
        goal: Option<gridproof::Input>,
        diagonal: bool,
        triangular: bool,
    });

    implements!(Solve: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(Solve { setup: Setup, fewest_moves: bool, game_id: bool });

    implements!(Options: Clone, Debug, Default, Send, Sync);
    fields!(Options { fewest_moves: bool, full_proof: bool, seed: u64 });
    const _: fn(
        &gridproof_core::pegs::Puzzle,
        &Options,
        &gridproof::Budget,
    ) -> Result<gridproof_core::pegs::Answer, gridproof::Error> = solve;
    const _: fn(Answer) -> gridproof_core::pegs::Answer = |same| same;
    const _: fn(Army) -> gridproof_core::pegs::Army = |same| same;
    const _: fn(Case) -> gridproof_core::pegs::Case = |same| same;
    const _: fn(Jump) -> gridproof_core::pegs::Jump = |same| same;
    const _: fn(Lattice) -> gridproof_core::pegs::Lattice = |same| same;
    const _: fn(Pair) -> gridproof_core::pegs::Pair = |same| same;
    const _: fn(Parity) -> gridproof_core::pegs::Parity = |same| same;
    const _: fn(Proof) -> gridproof_core::pegs::Proof = |same| same;
    const _: fn(Puzzle) -> gridproof_core::pegs::Puzzle = |same| same;
    const _: fn(Tally) -> gridproof_core::pegs::Tally = |same| same;
}

mod read {

    use gridproof::read::answers;

    fn answers_signature(
        input: &gridproof::Input,
        visit: impl FnMut(Result<gridproof_core::Answer, gridproof::Error>),
    ) -> Result<(), gridproof::Error> {
        answers(input, visit)
    }
}

mod seki {
    use serde::Serialize;
    use serde::de::DeserializeOwned;
    use std::fmt::Debug;

    use gridproof::seki::{
        Answer, Census, Choice, Command, Conjecture, Extension, Findings, Go, Letter, Matrix, Move,
        Options, Player, Position, Proof, Puzzle, Range, Solve, Standing, Step, Structure, Subject,
        Summand, Value, Variant, solve,
    };

    implements!(Census: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(Census {
        size: Option<String>,
        height: Option<u16>,
        variant: Option<String>,
        list: Option<String>,
        magic: bool,
    });

    implements!(Command: Clone, Debug, DeserializeOwned, Send, Serialize, Sync);
    const _: fn(Solve) -> Command = Command::Solve;
    const _: fn(Solve) -> Command = Command::Extend;
    const _: fn(Census) -> Command = Command::Census;
    const _: fn(Command) = |value| match value {
        Command::Solve(..) => {}
        Command::Extend(..) => {}
        Command::Census(..) => {}
        _ => {}
    };

    implements!(Solve: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(Solve {
        input: Option<gridproof::Input>,
        variant: Option<String>,
        row_eyes: Option<String>,
        column_eyes: Option<String>,
        groups: Option<String>,
    });

    implements!(Options: Clone, Debug, Default, Send, Sync);
    fields!(Options { full_proof: bool, extend: bool });
    const _: fn(
        &gridproof_core::seki::Puzzle,
        &Options,
        &gridproof::Budget,
    ) -> Result<gridproof_core::seki::Answer, gridproof::Error> = solve;
    const _: fn(Answer) -> gridproof_core::seki::Answer = |same| same;
    const _: fn(Choice) -> gridproof_core::seki::Choice = |same| same;
    const _: fn(Conjecture) -> gridproof_core::seki::Conjecture = |same| same;
    const _: fn(Extension) -> gridproof_core::seki::Extension = |same| same;
    const _: fn(Findings) -> gridproof_core::seki::Findings = |same| same;
    const _: fn(Go) -> gridproof_core::seki::Go = |same| same;
    const _: fn(Letter) -> gridproof_core::seki::Letter = |same| same;
    const _: fn(Matrix) -> gridproof_core::seki::Matrix = |same| same;
    const _: fn(Move) -> gridproof_core::seki::Move = |same| same;
    const _: fn(Player) -> gridproof_core::seki::Player = |same| same;
    const _: fn(Position) -> gridproof_core::seki::Position = |same| same;
    const _: fn(Proof) -> gridproof_core::seki::Proof = |same| same;
    const _: fn(Puzzle) -> gridproof_core::seki::Puzzle = |same| same;
    const _: fn(Range) -> gridproof_core::seki::Range = |same| same;
    const _: fn(Standing) -> gridproof_core::seki::Standing = |same| same;
    const _: fn(Step) -> gridproof_core::seki::Step = |same| same;
    const _: fn(Structure) -> gridproof_core::seki::Structure = |same| same;
    const _: fn(Subject) -> gridproof_core::seki::Subject = |same| same;
    const _: fn(Summand) -> gridproof_core::seki::Summand = |same| same;
    const _: fn(Value) -> gridproof_core::seki::Value = |same| same;
    const _: fn(Variant) -> gridproof_core::seki::Variant = |same| same;
}

mod tape {
    use serde::Serialize;
    use serde::de::DeserializeOwned;
    use std::fmt::Debug;

    use gridproof::tape::{
        Analysis, Analyze, Answer, Command, Element, Generate, Kind, Move, Obstacle, Options,
        Proof, Puzzle, Side, Solve, Tape, solve,
    };

    implements!(Analyze: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(Analyze {
        set: Option<String>,
        shift: Option<i64>,
        game: Option<String>,
    });

    implements!(Command: Clone, Debug, DeserializeOwned, Send, Serialize, Sync);
    const _: fn(Solve) -> Command = Command::Solve;
    const _: fn(Analyze) -> Command = Command::Analyze;
    const _: fn(Generate) -> Command = Command::Generate;
    const _: fn(Command) = |value| match value {
        Command::Solve(..) => {}
        Command::Analyze(..) => {}
        Command::Generate(..) => {}
        _ => {}
    };

    implements!(Generate: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(Generate {
        kind: Option<String>,
        shift: Option<i64>,
        degree: Option<usize>,
        pairs: Option<String>,
        offset: Option<usize>,
        primes: Option<String>,
        count: Option<usize>,
    });

    implements!(Solve: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(Solve {
        set: Option<String>,
        shift: Option<i64>,
        game: Option<String>,
        shortest: bool,
    });

    implements!(Options: Clone, Debug, Default, Send, Sync);
    fields!(Options { shortest: bool, seed: u64 });
    const _: fn(
        &gridproof_core::tape::Puzzle,
        &Options,
        &gridproof::Budget,
    ) -> Result<gridproof_core::tape::Answer, gridproof::Error> = solve;
    const _: fn(Analysis) -> gridproof_core::tape::Analysis = |same| same;
    const _: fn(Answer) -> gridproof_core::tape::Answer = |same| same;
    const _: fn(Element) -> gridproof_core::tape::Element = |same| same;
    const _: fn(Kind) -> gridproof_core::tape::Kind = |same| same;
    const _: fn(Move) -> gridproof_core::tape::Move = |same| same;
    const _: fn(Obstacle) -> gridproof_core::tape::Obstacle = |same| same;
    const _: fn(Proof) -> gridproof_core::tape::Proof = |same| same;
    const _: fn(Puzzle) -> gridproof_core::tape::Puzzle = |same| same;
    const _: fn(Side) -> gridproof_core::tape::Side = |same| same;
    const _: fn(Tape) -> gridproof_core::tape::Tape = |same| same;
}

mod tiling {
    use serde::Serialize;
    use serde::de::DeserializeOwned;
    use std::fmt::Debug;

    use gridproof::tiling::{
        Answer, Case, Command, Count, Options, Placement, Position, Proof, Puzzle, Setup, Tile,
        solve,
    };

    implements!(Command: Clone, Debug, DeserializeOwned, Send, Serialize, Sync);
    const _: fn(Setup) -> Command = Command::Solve;
    const _: fn(Count) -> Command = Command::Count;
    const _: fn(Setup) -> Command = Command::Analyze;
    const _: fn(Command) = |value| match value {
        Command::Solve(..) => {}
        Command::Count(..) => {}
        Command::Analyze(..) => {}
        _ => {}
    };

    implements!(Count: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(Count {
        setup: Setup,
        up_to_symmetry: bool,
        list: Option<usize>,
    });

    implements!(Setup: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(Setup {
        input: Option<gridproof::Input>,
        size: Option<String>,
        remove: Vec<String>,
        tile: Vec<String>,
        no_flip: bool,
        no_turn: bool,
        pack: bool,
    });

    implements!(Options: Clone, Debug, Default, Send, Sync);
    fields!(Options { full_proof: bool, seed: u64 });
    const _: fn(
        &gridproof_core::tiling::Puzzle,
        &Options,
        &gridproof::Budget,
    ) -> Result<gridproof_core::tiling::Answer, gridproof::Error> = solve;
    const _: fn(Answer) -> gridproof_core::tiling::Answer = |same| same;
    const _: fn(Case) -> gridproof_core::tiling::Case = |same| same;
    const _: fn(Placement) -> gridproof_core::tiling::Placement = |same| same;
    const _: fn(Position) -> gridproof_core::tiling::Position = |same| same;
    const _: fn(Proof) -> gridproof_core::tiling::Proof = |same| same;
    const _: fn(Puzzle) -> gridproof_core::tiling::Puzzle = |same| same;
    const _: fn(Tile) -> gridproof_core::tiling::Tile = |same| same;
}

mod root {
    use serde::Serialize;
    use serde::de::DeserializeOwned;
    use std::fmt::Debug;
    use std::fmt::Display;

    use gridproof::{
        Answer, Budget, Checked, Colouring, Command, Control, Empty, Error, ErrorKind, Format,
        Input, Pagoda, Place, Progress, Rejection, Request, Settings, Values, Verdict, verify,
    };

    implements!(Budget: Clone, Debug, Default, Send, Sync);
    const _: fn(Budget, std::time::Duration) -> Budget = Budget::with_time;
    const _: fn(Budget, u64) -> Budget = Budget::with_memory;
    const _: fn(Budget, Control) -> Budget = Budget::with_control;

    implements!(Control: Clone, Debug, Default, Send, Sync);
    fn control_on_progress(
        this: Control,
        listener: impl Fn(Progress<'_>) + Send + Sync + 'static,
    ) -> Control {
        Control::on_progress(this, listener)
    }
    const _: fn(&Control) = Control::cancel;
    const _: fn(&Control) -> bool = Control::is_cancelled;

    implements!(Progress<'static>: Clone, Copy, Debug, Send, Sync);
    fields!(Progress {
        stage: &str,
        done: u64,
        total: Option<u64>,
    });

    implements!(Error: Clone, Debug, Display, Eq, PartialEq, Send, Serialize, Sync, std::error::Error);
    const _: fn(&Error) -> ErrorKind = Error::kind;
    const _: fn(&Error) -> &str = Error::message;
    const _: fn(&Error) -> Option<&Place> = Error::place;
    const _: fn(&Error) -> Option<&str> = Error::hint;

    implements!(ErrorKind: Clone, Copy, Debug, Eq, PartialEq, Send, Serialize, Sync);
    const _: fn(ErrorKind) = |value| match value {
        ErrorKind::BadInput => {}
        ErrorKind::Undecided => {}
        ErrorKind::Impossible => {}
        ErrorKind::Bug => {}
        _ => {}
    };

    implements!(Place: Clone, Debug, Eq, PartialEq, Send, Serialize, Sync);
    fields!(Place {
        source: Option<String>,
        line: usize,
        column: usize,
    });

    implements!(Empty: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    const _: fn(Empty) = |value| match value {
        Empty::Zero => {}
        Empty::Missing => {}
        _ => {}
    };

    implements!(Format: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Send, Serialize, Sync);
    const _: fn(Format) = |value| match value {
        Format::Grid => {}
        Format::Digits => {}
        Format::Numbers => {}
        Format::Wiring => {}
        Format::Snapshots => {}
        Format::Pbm => {}
        Format::GameId => {}
        Format::Edges => {}
        Format::Graph6 => {}
        Format::Machines => {}
        Format::Sgf => {}
        Format::Go => {}
        _ => {}
    };

    implements!(Input: Clone, Debug, DeserializeOwned, Eq, From<&'static str>, From<String>, PartialEq, Send, Serialize, Sync, std::str::FromStr);
    fn input_file(name: impl Into<String>, bytes: Vec<u8>) -> Input {
        Input::file(name, bytes)
    }
    const _: fn(&Input) -> &[u8] = Input::bytes;

    implements!(Command: Clone, Debug, DeserializeOwned, Send, Serialize, Sync);
    const _: fn(gridproof::lights::Command) -> Command = Command::Lights;
    const _: fn(gridproof::pegs::Command) -> Command = Command::Pegs;
    const _: fn(gridproof::tiling::Command) -> Command = Command::Tiling;
    const _: fn(gridproof::tape::Command) -> Command = Command::Tape;
    const _: fn(gridproof::seki::Command) -> Command = Command::Seki;
    const _: fn(Command) = |value| match value {
        Command::Lights(..) => {}
        Command::Pegs(..) => {}
        Command::Tiling(..) => {}
        Command::Tape(..) => {}
        Command::Seki(..) => {}
        _ => {}
    };
    const _: fn(&mut Command) -> Vec<&mut Input> = Command::inputs_mut;

    implements!(Request: Clone, Debug, Send, Serialize, Sync);
    fields!(Request { command: Command, settings: Settings });
    const _: fn(Command, Settings) -> Request = Request::new;
    const _: fn(&str) -> Result<Request, Error> = Request::from_json;
    fn request_run(
        this: &Request,
        control: &Control,
        emit: impl FnMut(Result<gridproof_core::Answer, Error>) + Send,
    ) -> Result<(), Error> {
        Request::run(this, control, emit)
    }
    const _: fn(&Request) -> Result<Vec<gridproof_core::Answer>, Error> = Request::answers;

    implements!(Settings: Clone, Debug, Default, DeserializeOwned, Send, Serialize, Sync);
    fields!(Settings {
        time_limit: Option<f64>,
        memory_limit: Option<String>,
        threads: Option<usize>,
        seed: Option<u64>,
        full_proof: bool,
        format: Option<Format>,
        on: Option<char>,
        empty: Option<Empty>,
    });
    const _: fn(Colouring) -> gridproof_core::weights::Colouring = |same| same;
    const _: fn(Pagoda) -> gridproof_core::weights::Pagoda = |same| same;
    const _: fn(Answer) -> gridproof_core::Answer = |same| same;
    const _: fn(Checked) -> gridproof_core::Checked = |same| same;
    const _: fn(Rejection) -> gridproof_core::Rejection = |same| same;
    const _: fn(Values) -> gridproof_core::Values = |same| same;
    const _: fn(Verdict) -> gridproof_core::Verdict = |same| same;
    const _: fn(&Answer) -> Result<Checked, Rejection> = verify;
}
