def refused(kind, text, work):
    try:
        work()
    except kind as error:
        assert text in str(error)
    else:
        raise AssertionError(f"nothing was refused with {text!r}")
