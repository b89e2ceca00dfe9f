C     A fixed-form caller with REAL*4 arrays, a COMMON block and its own
C     OpenMP loop. Glass beads settle through turbulent water, and it
C     prints their mean and rms velocities.
      PROGRAM LEGACY
      USE TURBFORCE
      IMPLICIT NONE
      INTEGER NP, NBLOCK, NSTEPS
      PARAMETER (NP = 4000, NBLOCK = 250, NSTEPS = 400)
      INTEGER ID(NP), I, J, ISTEP, IERR
      REAL*4 VEL(NP,3), XI(NP,3), TKE(NP), EPS(NP), VMEAN, VRMS
      COMMON /BEADS/ ID, VEL, XI, TKE, EPS
      TYPE(TBF_MODEL) MODEL
C
      IERR = MODEL%NEW(1977)
      IF (IERR .EQ. TBF_OK) IERR = MODEL%SET('preset', 'general')
      IF (IERR .NE. TBF_OK) STOP 1
      DO 10 I = 1, NP
         ID(I) = I
         TKE(I) = 4.0E-3
         EPS(I) = 3.0E-2
         VEL(I,:) = 0.0
         XI(I,:) = 0.0
   10 CONTINUE
C
      DO 30 ISTEP = 1, NSTEPS
C$OMP    PARALLEL DO
         DO 20 I = 1, NP, NBLOCK
            CALL PUSH(I, MIN(I + NBLOCK - 1, NP))
   20    CONTINUE
   30 CONTINUE
C
      DO 40 J = 1, 3
         VMEAN = SUM(VEL(:,J)) / NP
         VRMS = SQRT(SUM((VEL(:,J) - VMEAN)**2) / NP)
         WRITE (*, 900) 'XYZ'(J:J), VMEAN, VRMS
   40 CONTINUE
  900 FORMAT (A, '  MEAN', ES16.8, '  RMS', ES16.8)
      CALL MODEL%FREE()
C
      CONTAINS
C
C     One step for beads I1 to I2, with the drag taken implicitly.
      SUBROUTINE PUSH(I1, I2)
      INTEGER I1, I2, K, L, ISTAT
      REAL*8 DT
      REAL*4 D, RHOF, RHOP, VISC, PMASS, GRAV(3)
      PARAMETER (DT = 1.0D-3, D = 5.0E-4, RHOF = 998.0, RHOP = 2500.0)
      PARAMETER (VISC = 1.0E-6, PMASS = RHOP * 3.1415927 * D**3 / 6.0)
      PARAMETER (GRAV = (/ 0.0, 0.0, -9.81 /) * (1.0 - RHOF / RHOP))
      REAL*4 SLIP(I1:I2,3), FLUC(I1:I2,3), DRAG(I1:I2), ADDED(I1:I2)
      REAL*4 GRADK(1,3), H
      CHARACTER*200 MSG
C
      SLIP = -VEL(I1:I2,:)
      GRADK = 0.0
      ISTAT = MODEL%FORCES(ID=ID(I1:I2), STEP=ISTEP, DT=DT, DIAMETER=D,
     &   FLUID_DENSITY=RHOF, KINEMATIC_VISCOSITY=VISC, K=TKE(I1:I2),
     &   EPSILON=EPS(I1:I2), SLIP=SLIP, STATE=XI(I1:I2,:),
     &   K_GRADIENT=GRADK, PARTICLE_DENSITY=RHOP,
     &   ACCELERATION=RESHAPE(GRAV, (/ 1, 3 /)), ADDED_MASS=ADDED,
     &   FLUCTUATING_FORCE=FLUC, DRAG_PER_SLIP=DRAG,
     &   LAYOUT=TBF_PARTICLES_FIRST, MESSAGE=MSG)
      IF (ISTAT .NE. TBF_OK) THEN
         WRITE (*, '(A)') TRIM(MSG)
         STOP 1
      END IF
      DO 60 L = 1, 3
         DO 50 K = I1, I2
            H = REAL(DT) / (PMASS + ADDED(K))
            VEL(K,L) = (VEL(K,L) + H * (FLUC(K,L) + PMASS * GRAV(L)))
     &         / (1.0 + H * DRAG(K))
   50    CONTINUE
   60 CONTINUE
      END SUBROUTINE PUSH
      END
