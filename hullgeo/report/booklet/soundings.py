import numpy as np
from hullgeo.base.table import Column, Table
from hullgeo.floating.tanks import contents, sounded
from hullgeo.floating.waterplanes import waterplanes
from hullgeo.base.spacing import round_values
class Soundings:
    def __init__(self, vessel, space, trims):
        self.space=space; self.trims=trims
        h=space.solid.extent[2]; t=np.r_[0,round_values(0,h*.999,24),h]
        s=sounded(space,t); c=contents(space,s)
        self.level=Table("",{Column("tape","Tape","m"):t,Column("volume","V","m³",2):s*space.capacity,**{Column(k,k,"m"):v for k,v in zip(("lcg","tcg","vcg"),c.centre)},Column("fsm","FSM","t·m",2):c.fsm},axes=[Column("tape","Tape","m")])
        self.table=self.level
    def tape_for(self, share, trim): return round(float(np.interp(share*self.space.capacity,self.level.volume,self.level.tape)),2)
    def volume_at(self, tape, trim): return float(np.interp(tape,self.level.tape,self.level.volume))
