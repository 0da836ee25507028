//! The verbs as typed calls, against published values and against the same requests.

use gridproof::{Answer, Budget, Error, ErrorKind, Request, lights, pegs, seki, tape, tiling};

use crate::play::proved;

#[track_caller]
fn same_as(fields: &str, typed: impl IntoIterator<Item = Answer>) {
    let (family, rest) = fields.split_once(' ').unwrap();
    let (verb, rest) = rest.split_once(' ').unwrap();
    let json = format!(r#"{{"family": "{family}", "verb": "{verb}", {rest}}}"#);
    let typed: Vec<Answer> = typed.into_iter().collect();
    assert_eq!(Request::from_json(&json).unwrap().answers().unwrap(), typed);
    typed.into_iter().for_each(|answer| _ = proved(answer));
}

#[test]
fn typed_verbs_answer_as_requests_do() -> Result<(), Error> {
    let budget = &Budget::default();

    let corner = lights::parse("1000/0000/0000/0000", &Default::default())?;
    same_as(
        r#"lights nearest "input": "1000/0000/0000/0000""#,
        [Answer::Lights(lights::nearest(&corner, budget)?)],
    );
    let mut options = lights::AnalyzeOptions::default();
    options.worst_case = true;
    let analysis = lights::analyze(&corner.game, &options, budget)?;
    assert_eq!(analysis.worst_case, Some(7));
    same_as(r#"lights analyze "size": "4x4", "worst_case": true"#, [Answer::Lights(analysis)]);
    let mut options = lights::GenerateOptions::default();
    (options.par, options.seed) = (Some(3..=5), 9);
    let levels = lights::generate(&corner.game, &options, budget)?.into_iter().map(Answer::Lights);
    same_as(r#"lights generate "size": "4x4", "par": "3..5", "seed": 9"#, levels);

    let mut setup = pegs::Setup::default();
    (setup.board, setup.vacancy) = (Some("triangle:5".into()), Some("a1".into()));
    let (triangle, board) = (pegs::parse("", &setup)?, r#""board": "triangle:5""#);
    let counted = pegs::count(&triangle, &Default::default(), budget)?;
    assert_eq!(counted.count.as_deref(), Some("29760"));
    same_as(&format!(r#"pegs count {board}, "vacancy": "a1""#), [Answer::Pegs(counted)]);
    let analysis = pegs::analyze(&triangle, &Default::default(), budget)?;
    same_as(&format!(r#"pegs analyze {board}, "vacancy": "a1""#), [Answer::Pegs(analysis)]);
    let mut options = pegs::GenerateOptions::default();
    (options.pegs, options.count, options.fewest) = (Some(9), Some(2), true);
    let levels = pegs::generate(&triangle, &options, budget)?;
    assert!(levels.iter().all(|level| level.optimal == Some(true)));
    let fields = format!(r#"pegs generate {board}, "pegs": 9, "count": 2, "fewest": true"#);
    same_as(&fields, levels.into_iter().map(Answer::Pegs));

    let mut setup = tiling::Setup::default();
    setup.tile = vec!["domino".into()];
    let (even, odd) = (tiling::parse("###/###", &setup)?, tiling::parse("###", &setup)?);
    let counted = tiling::count(&even, &Default::default(), budget)?;
    assert_eq!(counted.count.as_deref(), Some("3"));
    same_as(r#"tiling count "size": "2x3", "tile": "domino""#, [Answer::Tiling(counted)]);
    let analysis = tiling::analyze(&odd, &Default::default(), budget)?;
    same_as(r#"tiling analyze "size": "1x3", "tile": "domino""#, [Answer::Tiling(analysis)]);

    let pennies = tape::parse("-1,1", &Default::default())?;
    same_as(r#"tape analyze "set": "-1,1""#, [Answer::Tape(tape::analyze(&pennies, budget)?)]);
    let mut options = tape::GenerateOptions::default();
    options.shift = Some(6);
    same_as(
        r#"tape generate "shift": 6"#,
        tape::generate(&options, budget)?.into_iter().map(Answer::Tape),
    );

    let mut range = seki::Range::default();
    (range.rows, range.columns, range.height) = (2, 2, 2);
    same_as(
        r#"seki census "size": "2x2", "height": 2"#,
        [Answer::Seki(seki::census(&range, &[], budget)?)],
    );
    Ok(())
}

#[test]
fn typed_verbs_refuse_what_is_malformed() {
    let budget = &Budget::default();
    let game = lights::Game::new(2, [3, 3], lights::Rule::Plus);
    let (mut falling, mut ill_fitting) =
        <(lights::GenerateOptions, lights::GenerateOptions)>::default();
    falling.par = Some(std::ops::RangeInclusive::new(5, 4));
    ill_fitting.goal = lights::Goal::Board(vec![1u16].into());
    let (short, bare) =
        (pegs::Puzzle::new(2, 2, vec![1u16]), tiling::Puzzle::new(2, 2, Vec::new()));
    for error in [
        lights::generate(&game, &falling, budget).err(),
        lights::generate(&game, &ill_fitting, budget).err(),
        lights::nearest(&lights::Puzzle::new(game, vec![1u16]), budget).err(),
        lights::parse("11/11\n\n10/01", &Default::default()).err(),
        pegs::count(&short, &Default::default(), budget).err(),
        pegs::analyze(&short, &Default::default(), budget).err(),
        pegs::generate(&short, &Default::default(), budget).err(),
        tiling::count(&bare, &Default::default(), budget).err(),
        tiling::analyze(&bare, &Default::default(), budget).err(),
        tape::analyze(&tape::Puzzle::new([(i32::MAX, 1)], 1), budget).err(),
        seki::census(&seki::Range::default(), &[], budget).err(),
    ] {
        assert_eq!(error.map(|error| error.kind()), Some(ErrorKind::BadInput));
    }
}

#[test]
fn errors_name_options_as_the_caller_does() {
    let typed = lights::parse("12/01", &Default::default()).unwrap_err();
    assert!(typed.hint().unwrap().contains("with `states`"), "{typed}");
    let request = Request::from_json(r#"{"family": "pegs", "verb": "army"}"#).unwrap();
    assert_eq!(request.answers().unwrap_err().hint(), Some(r#"such as `"row": 4`"#));
}

#[test]
fn an_answer_is_not_read_under_an_older_format() {
    let play = pegs::Play::new(&pegs::parse("oo.", &Default::default()).unwrap()).unwrap();
    let mut json = serde_json::json!(Answer::Pegs(pegs::apply(&play)));
    assert_eq!(json["format"], "gridproof/2");
    for format in ["gridproof/1", "gridproof/3"] {
        json["format"] = format.into();
        assert!(
            serde_json::from_value::<Answer>(json.clone())
                .unwrap_err()
                .to_string()
                .contains(format)
        );
    }
}
