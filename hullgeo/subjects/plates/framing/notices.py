def framing_notices(vessel, layout, kit):
    return ()
