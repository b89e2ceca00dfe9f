//! The same flow, saved in many ways.

use turbforce::tracker::profile::{Hints, Mapping};

use crate::flow::{HEADER, HEIGHT, assert_is_the_flow, clean, half, read, read_all, table, whole};

/// What interpolation between 41 rows allows.
const TOLERANCE: f64 = 3e-3;

#[test]
fn separators_numbers_and_line_ends_do_not_matter() {
    let text = clean();
    let quoted = text.lines().map(|line| format!("\"{}\"\n", line.replace(',', "\",\"")));
    for form in [
        text.clone(),
        text.replace(',', ";"),
        text.replace(',', "\t"),
        text.replace(',', "   "),
        text.replace(',', " ,\t"),
        text.replace(',', "\t\t"),
        text.replace(',', ";").replace('.', ","),
        text.replace(',', " ").replace('.', ","),
        quoted.collect::<String>().replace('.', ","),
        text.replace("e-", "D-0").replace("e0", "d+00"),
        text.replace("e-", "-00"),
        text.replace('-', "−"),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace('\n', ",,\n"),
        text.replace('\n', "\n\n,,,,,,\n"),
        text.replace('\n', "  # checked\n"),
        text.trim_end().into(),
    ] {
        assert_is_the_flow(read(form), TOLERANCE);
    }
}

#[test]
fn encodings_do_not_matter() {
    let marked = format!("\u{feff}{}", clean());
    for text in [&marked, &clean()] {
        assert_is_the_flow(read(text), TOLERANCE);
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_is_the_flow(
                read(text.encode_utf16().flat_map(order).collect::<Vec<_>>()),
                TOLERANCE,
            );
        }
    }
    assert_is_the_flow(read([b"# Jim\xe9nez\n", clean().as_bytes()].concat()), TOLERANCE);
}

#[test]
fn titles_comments_and_spellings_do_not_matter() {
    for header in [
        "Channel, run 12, 2024\n\ny_plus,U,uu,vv,ww,uv,epsilon",
        "sep=,\nY_PLUS,u,UU,VV,WW,UV,Epsilon\n-,-,-,-,-,-,-",
        "# U and k from a run\n# y+ U+ uu+ vv+ ww+ uv+ eps+\n# -------",
        "% y^+ [-] <u> [-] <u'u'> <v'v'> <w'w'> <u'v'> dissipation",
        "TITLE = \"a\"\nVARIABLES = \"y+\",\"Umean\",\"R_uu\",\"R_vv\",\"R_ww\",\"R_uv\",\"ε\"\nZONE I=41",
        "y,U:0,Rxx,Ryy,Rzz,Rxy,turb-diss-rate",
    ] {
        assert_is_the_flow(read(table(header, half()) + "End of data\n"), TOLERANCE);
    }
}

#[test]
fn any_order_direction_and_extent_gives_the_same_half() {
    let moved = |rows: Vec<[f64; 7]>, shift: fn(f64) -> f64| {
        let row = move |mut row: [f64; 7]| {
            row[0] = shift(row[0]);
            row
        };
        table(HEADER, rows.into_iter().map(row))
    };
    for form in [
        table(HEADER, half().into_iter().rev()),
        table(HEADER, half().into_iter().skip(1)),
        table(HEADER, whole()),
        table(HEADER, whole()[1..80].iter().rev().copied()),
        table(HEADER, whole().into_iter().skip(40)),
        moved(whole(), |y| y - HEIGHT),
        moved(half(), |y| HEIGHT - y),
        table(
            "epsilon,uv,ww,vv,uu,U,y_plus",
            half().into_iter().map(|[a, b, c, d, e, f, g]| [g, f, e, d, c, b, a]),
        ),
    ] {
        assert_is_the_flow(read(form), TOLERANCE);
    }
}

#[test]
fn rms_values_omega_and_either_sign_are_understood() {
    let with_rms = half().into_iter().map(|[y, u, uu, vv, ww, uv, epsilon]| {
        [y, u, uu.sqrt(), vv.sqrt(), ww.sqrt(), -uv, -epsilon]
    });
    assert_is_the_flow(read(table("y+,U,u_rms,v_rms,w_rms,-uv,dissip", with_rms)), TOLERANCE);
    let with_omega = half().into_iter().skip(1).map(|[y, u, uu, vv, ww, uv, epsilon]| {
        [y, u, uu, vv, ww, uv, epsilon / (0.045 * (uu + vv + ww))]
    });
    assert_is_the_flow(read(table("y+,U,uu,vv,ww,uv,omega", with_omega)), TOLERANCE);

    let with_k = half().into_iter().map(|[y, u, uu, .., epsilon]| [y, u, 1.5 * uu, epsilon]);
    let profile = read(table("y+,U,k,epsilon", with_k)).unwrap();
    let expected = read(clean()).unwrap().at(30.0).rms[0];
    assert!(!profile.has_stresses());
    assert!(profile.at(30.0).rms.iter().all(|rms| (rms / expected - 1.0).abs() < 1e-10));
}

#[test]
fn several_files_may_have_their_own_grids() {
    let mean = table("y+,U,epsilon", half().into_iter().map(|row| [row[0], row[1], row[6]]));
    let finer = (0..=57).map(|index| crate::flow::row(HEIGHT * (f64::from(index) / 57.0).powi(2)));
    let stresses =
        table("y+,uu,vv,ww,uv", finer.map(|[y, _, uu, vv, ww, uv, _]| [y, uu, vv, ww, uv]));
    let profile = read_all(&[mean.as_bytes(), stresses.as_bytes()], &Hints::default());
    assert_is_the_flow(profile, TOLERANCE);
}

#[test]
fn columns_can_be_mapped_by_name_or_number() {
    let keys = ["y_plus", "u", "uu", "vv", "ww", "uv", "epsilon"];
    let numbered = keys.into_iter().zip(1..).map(|(key, number)| (key, format!("{number}")));
    let hints = Hints { mapping: Mapping(numbered.collect()), ..Hints::default() };
    assert_is_the_flow(read_all(&[table("", half()).as_bytes()], &hints), TOLERANCE);

    let mapping = Mapping(vec![("y_plus", "Abstand".into()), ("epsilon", "k".into())]);
    let text = table("abstand,U,uu,vv,ww,uv,k", half());
    assert_is_the_flow(
        read_all(&[text.as_bytes()], &Hints { mapping, ..Hints::default() }),
        TOLERANCE,
    );
}

#[test]
fn a_table_in_si_gives_its_own_friction_velocity() {
    let (friction, viscosity) = (0.3f64, 1.5e-5);
    let energy = friction * friction;
    let units = [
        viscosity / friction,
        friction,
        energy,
        energy,
        energy,
        energy,
        energy * energy / viscosity,
    ];
    let rows =
        half().into_iter().map(|row| std::array::from_fn::<_, 7, _>(|at| row[at] * units[at]));
    let text = table("y [m],U (m/s),uu,vv,ww,uv,epsilon [m^2/s^3]", rows);
    let hints = Hints { viscosity: Some(viscosity), ..Hints::default() };
    let profile = read_all(&[text.as_bytes()], &hints);
    assert!((profile.as_ref().unwrap().units.unwrap().velocity / friction - 1.0).abs() < 2e-3);
    assert_is_the_flow(profile, 0.01);
    let hints = Hints { friction_velocity: Some(friction), ..hints };
    assert_is_the_flow(read_all(&[text.as_bytes()], &hints), TOLERANCE);
}
